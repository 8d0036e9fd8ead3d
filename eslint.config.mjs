import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  {
    files: ["editors/**/*.js"],
    ...js.configs.recommended,
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  {
    // The explorer's page joins these into one script. So they share their top level, whose names tsc checks.
    files: ["codegen-templates/src/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: { ...js.configs.recommended.rules, "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
];
