import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  {
    files: ["editors/**/*.js"],
    ...js.configs.recommended,
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
];
