<!-- Has Quarkus index this library's beans. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0"/>
