package dev.entente.templates;

import freemarker.core.XMLOutputFormat;
import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;

/**
 * The templates. Whatever one inserts is escaped for XML, unless the template names another format.
 */
public enum Template {
  /** Takes {@code root}, a policy set. */
  XACML_POLICY("xacml/policy.xml"),
  /** Takes {@code root}, an id, and {@code files}, the names of the policy files. */
  XACML_PDP("xacml/pdp.xml"),
  /** Takes {@code categories}, each with its attributes. */
  XACML_REQUEST("xacml/request.xml"),
  /** Takes {@code decision} and {@code rule}, which may be empty. */
  XACML_RESPONSE("xacml/response.xml"),
  /** Takes {@code request}, the description of a bundle's request class. */
  XACML_REQUEST_CLASS("xacml/Request.java"),
  /** Takes {@code name} and {@code cases}. */
  JUNIT_SUITE("junit/suite.xml"),
  /** Takes {@code facts}, each a finished atom. */
  TROPOS_PROGRAM("tropos/model.lp"),
  /**
   * Takes {@code name}, {@code run}, which is JSON without a {@code <}, {@code library}, a script,
   * and {@code live}, which is true for a page that asks its server for the run.
   */
  EXPLORER("explorer/page.html"),
  /**
   * These four take {@code model}, {@code artifact}, {@code version} and {@code bringsArtifacts}.
   */
  PROJECT_POM("project/pom.xml"),
  PROJECT_README("project/README.md"),
  PROJECT_SPECIFICATION("project/clinic.casm"),
  PROJECT_TEST("project/ClinicTest.java"),
  /** Takes {@code name} and {@code model}. The rule {@code SetUp} is still to be added. */
  BLANK_MODEL("play/blank.casm"),
  CASBIN_MODEL("rbac/model.conf"),
  RBAC_SCHEMA("rbac/rbac.schema.json");

  private static final Configuration FREEMARKER = configure();

  private final String path;

  Template(String path) {
    this.path = path;
  }

  private static Configuration configure() {
    Configuration configuration = new Configuration(Configuration.VERSION_2_3_34);
    configuration.setClassForTemplateLoading(Template.class, "");
    configuration.setDefaultEncoding("UTF-8");
    configuration.setLocale(Locale.ROOT);
    configuration.setLocalizedLookup(false);
    configuration.setNumberFormat("computer");
    configuration.setOutputFormat(XMLOutputFormat.INSTANCE);
    configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
    configuration.setLogTemplateExceptions(false);
    return configuration;
  }

  /** The text for {@code data}, whose values are strings, lists, maps and public records. */
  public String render(Map<String, ?> data) {
    StringWriter text = new StringWriter();
    try {
      FREEMARKER.getTemplate(path + ".ftl").process(data, text);
    } catch (IOException | TemplateException e) {
      throw new IllegalStateException("cannot render " + path, e);
    }
    return text.toString();
  }
}
