<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" maxScale="0" styleCategories="AllStyleCategories" hasScaleBasedVisibilityFlag="0" minScale="1e+08">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal mode="0" fetchMode="0" enabled="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <customproperties>
    <Option type="Map">
      <Option value="Value" type="QString" name="identify/format"/>
      <Option value="true" type="bool" name="plumbline/styled"/>
      <Option value=".tif" type="QString" name="plumbline/suffix"/>
    </Option>
  </customproperties>
  <pipe-data-defined-properties>
    <Option type="Map">
      <Option value="" type="QString" name="name"/>
      <Option name="properties"/>
      <Option value="collection" type="QString" name="type"/>
    </Option>
  </pipe-data-defined-properties>
  <pipe>
    <provider>
      <resampling zoomedOutResamplingMethod="nearestNeighbour" enabled="false" zoomedInResamplingMethod="nearestNeighbour" maxOversampling="2"/>
    </provider>
    <rasterrenderer band="1" opacity="1" alphaBand="-1" classificationMin="1094" type="singlebandpseudocolor" classificationMax="1266" nodataColor="">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader clip="0" labelPrecision="6" maximumValue="1266" minimumValue="1094" classificationMode="1" colorRampType="INTERPOLATED">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option value="44,47,133,255" type="QString" name="color1"/>
              <Option value="168,18,41,255" type="QString" name="color2"/>
              <Option value="0" type="QString" name="discrete"/>
              <Option value="gradient" type="QString" name="rampType"/>
              <Option value="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255" type="QString" name="stops"/>
            </Option>
            <prop k="color1" v="44,47,133,255"/>
            <prop k="color2" v="168,18,41,255"/>
            <prop k="discrete" v="0"/>
            <prop k="rampType" v="gradient"/>
            <prop k="stops" v="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255"/>
          </colorramp>
          <item label="1094" alpha="255" value="1094" color="#2c2f85"/>
          <item label="1114.1" alpha="255" value="1114.064208984375" color="#334999"/>
          <item label="1127.6" alpha="255" value="1127.6463623046875" color="#3b64ad"/>
          <item label="1138.7" alpha="255" value="1138.6983642578125" color="#497fbe"/>
          <item label="1148.5" alpha="255" value="1148.5255126953125" color="#619acc"/>
          <item label="1156.8" alpha="255" value="1156.828369140625" color="#7ab5da"/>
          <item label="1164.1" alpha="255" value="1164.1317138671875" color="#9acae3"/>
          <item label="1170.5" alpha="255" value="1170.499267578125" color="#bbdeea"/>
          <item label="1175.6" alpha="255" value="1175.644287109375" color="#d8ede9"/>
          <item label="1179.8" alpha="255" value="1179.8428955078125" color="#e8f0d1"/>
          <item label="1183.1" alpha="255" value="1183.064453125" color="#f8f2b8"/>
          <item label="1187.9" alpha="255" value="1187.943359375" color="#fde39d"/>
          <item label="1194.2" alpha="255" value="1194.193115234375" color="#fdce82"/>
          <item label="1201.8" alpha="255" value="1201.8055419921875" color="#fcb768"/>
          <item label="1210.2" alpha="255" value="1210.2109375" color="#f79756"/>
          <item label="1220.3" alpha="255" value="1220.269775390625" color="#f17745"/>
          <item label="1231.9" alpha="255" value="1231.884765625" color="#df5639"/>
          <item label="1245.9" alpha="255" value="1245.934326171875" color="#c43431"/>
          <item label="1266" alpha="255" value="1266" color="#a81229"/>
          <rampLegendSettings minimumLabel="1,094 m" useContinuousLegend="1" direction="0" maximumLabel="1,266 m" suffix="" orientation="2" prefix="">
            <numericFormat id="basic">
              <Option type="Map">
                <Option value="" type="QChar" name="decimal_separator"/>
                <Option value="6" type="int" name="decimals"/>
                <Option value="0" type="int" name="rounding_type"/>
                <Option value="false" type="bool" name="show_plus"/>
                <Option value="true" type="bool" name="show_thousand_separator"/>
                <Option value="false" type="bool" name="show_trailing_zeros"/>
                <Option value="" type="QChar" name="thousand_separator"/>
              </Option>
            </numericFormat>
          </rampLegendSettings>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
    <brightnesscontrast gamma="1" brightness="0" contrast="0"/>
    <huesaturation colorizeBlue="128" colorizeStrength="100" colorizeRed="255" saturation="0" colorizeOn="0" grayscaleMode="0" invertColors="0" colorizeGreen="128"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
