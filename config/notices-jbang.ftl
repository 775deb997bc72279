<#-- The list of the jars bundled in runner-api. It has no versions: for a library that Salvo uses too, Maven would give
     Salvo's version and not JBang's. -->
Salvo's runner-api jar holds JBang and its libraries, unchanged, in META-INF/salvo/jbang. Their file names give their
versions. Each has the licences that its POM names. Salvo's archive has copies of the licence and notice files that
these jars carry, in notices/jbang.
<#list dependencyMap as entry>
<#assign jar = entry.getKey()>

${jar.groupId}:${jar.artifactId}
<#list entry.getValue() as licence>
    ${licence}
</#list>
</#list>
