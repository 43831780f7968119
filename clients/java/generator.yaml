generatorName: java
# On the JDK's own HTTP client.
library: native
globalProperties: {apiTests: false, modelTests: false}
additionalProperties:
  groupId: ll1
  artifactId: ll1-client
  invokerPackage: ll1.client
  apiPackage: ll1.client.api
  modelPackage: ll1.client.model
  # The service takes null for a field that is left out, so no wrapper need tell the two apart.
  openApiNullable: false
