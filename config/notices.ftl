<#-- The archive's notices/THIRD-PARTY.txt. -->
Salvo comes with these third-party jars, in lib. Each has the licences that its POM names.
The licence and notice files that a jar carries are copied here, to a folder of the jar's name.
lib/runner-api.jar holds more jars, which jbang/THIRD-PARTY.txt lists.
<#list dependencyMap as entry>
<#assign jar = entry.getKey()>

${jar.groupId}:${jar.artifactId}:${jar.version}
<#list entry.getValue() as licence>
    ${licence}
</#list>
</#list>
