<?xml version="1.0"?>
<ruleset name="Fieldwork">
    <file>plugin</file>
    <file>tests</file>
    <exclude-pattern>*/node_modules/*</exclude-pattern>
    <arg name="extensions" value="php"/>
    <arg value="s"/>
    <config name="php_version" value="70400"/>

    <rule ref="PSR12"/>
    <rule ref="Generic.Files.LineLength">
        <properties>
            <property name="lineLimit" value="120"/>
            <property name="absoluteLineLimit" value="160"/>
        </properties>
    </rule>
    <!-- Tables of cases read best with a row to a line. -->
    <rule ref="Generic.Files.LineLength.TooLong">
        <exclude-pattern>*/tests/plugin/*</exclude-pattern>
    </rule>
    <!-- A script declares its helpers and runs them in one file. -->
    <rule ref="PSR1.Files.SideEffects">
        <exclude-pattern>^(?!.*/plugin/src/)</exclude-pattern>
    </rule>
</ruleset>
