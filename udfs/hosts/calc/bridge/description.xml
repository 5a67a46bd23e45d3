<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.xlsolar.bridge"/>
  <version value="$version"/>
  <display-name><name lang="en">xlsolar bridge</name></display-name>
</description>
