project_name_override: ll1-client
package_name_override: ll1_client
