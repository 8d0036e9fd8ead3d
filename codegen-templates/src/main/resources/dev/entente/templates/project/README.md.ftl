<#ftl output_format="plainText">
# ${artifact}

A clinic lets a doctor read a record, and keeps a visitor out. The model is `src/main/asm/clinic.casm`.

```sh
mvn verify
```

This compiles the model to the Java class `Clinic` and to an XACML bundle in
`target/generated-sources/entente/resources/xacml/Clinic`. It then runs the model's `@test` scenario and
`ClinicTest`, and checks the model's `@invariant` in every run. The build is `strict`: a warning about
the model fails it.

To watch a run, use `entente explore src/main/asm/clinic.casm --out target/run.html`.
