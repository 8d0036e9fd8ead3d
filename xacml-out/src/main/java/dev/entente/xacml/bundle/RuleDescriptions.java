package dev.entente.xacml.bundle;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Finds the description of a rule in the policy files. */
final class RuleDescriptions {
  private RuleDescriptions() {}

  /**
   * That in the policy whose target names the resource, or else that of the last rule with this id.
   */
  static Optional<String> find(Path policies, String rule, String resource) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    String found = null;
    try (Stream<Path> files = Files.list(policies)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".xml")).sorted().toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          XMLStreamReader xml = factory.createXMLStreamReader(in);
          boolean inTarget = false;
          boolean named = false;
          while (xml.hasNext()) {
            String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
            inTarget = element.equals("Policy") || (inTarget && !element.equals("Rule"));
            named =
                !element.equals("Policy")
                    && (named
                        || (inTarget
                            && element.equals("AttributeValue")
                            && xml.getElementText().equals(resource)));
            if (element.equals("Rule")
                && rule.equals(xml.getAttributeValue(null, "RuleId"))
                && xml.nextTag() == XMLStreamReader.START_ELEMENT
                && xml.getLocalName().equals("Description")) {
              found = xml.getElementText();
              if (named) {
                return Optional.of(found);
              }
            }
          }
        } catch (XMLStreamException e) {
          throw new FileSystemException(file.toString(), null, e.getMessage());
        }
      }
    }
    return Optional.ofNullable(found);
  }
}
