<?xml version="1.0"?>
<ruleset name="Fieldwork">
    <file>plugin</file>
    <file>tests</file>
    <file>scripts</file>
    <exclude-pattern>*/node_modules/*</exclude-pattern>
    <arg name="extensions" value="php"/>
    <arg value="s"/>
    <config name="php_version" value="70400"/>

    <rule ref="PSR12"/>
    <rule ref="Generic.Files.LineLength">
        <properties>
            <property name="lineLimit" value="120"/>
        </properties>
    </rule>
    <!-- A script declares its helpers and runs them in one file. -->
    <rule ref="PSR1.Files.SideEffects">
        <exclude-pattern type="relative">^(?!src/)</exclude-pattern>
    </rule>
</ruleset>
