<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" styleCategories="AllStyleCategories" hasScaleBasedVisibilityFlag="0" maxScale="0" minScale="1e+08">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal mode="0" enabled="0" fetchMode="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <customproperties>
    <Option type="Map">
      <Option value="Value" name="identify/format" type="QString"/>
      <Option value="true" name="plumbline/styled" type="bool"/>
      <Option value=".tif" name="plumbline/suffix" type="QString"/>
    </Option>
  </customproperties>
  <pipe-data-defined-properties>
    <Option type="Map">
      <Option value="" name="name" type="QString"/>
      <Option name="properties"/>
      <Option value="collection" name="type" type="QString"/>
    </Option>
  </pipe-data-defined-properties>
  <pipe>
    <provider>
      <resampling maxOversampling="2" enabled="false" zoomedInResamplingMethod="nearestNeighbour" zoomedOutResamplingMethod="nearestNeighbour"/>
    </provider>
    <rasterrenderer alphaBand="-1" classificationMin="1094" classificationMax="1266" band="1" opacity="1" nodataColor="" type="singlebandpseudocolor">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader classificationMode="1" colorRampType="INTERPOLATED" maximumValue="1266" clip="0" labelPrecision="6" minimumValue="1094">
          <colorramp name="[source]" type="gradient">
            <Option type="Map">
              <Option value="44,47,133,255" name="color1" type="QString"/>
              <Option value="168,18,41,255" name="color2" type="QString"/>
              <Option value="0" name="discrete" type="QString"/>
              <Option value="gradient" name="rampType" type="QString"/>
              <Option value="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255" name="stops" type="QString"/>
            </Option>
            <prop k="color1" v="44,47,133,255"/>
            <prop k="color2" v="168,18,41,255"/>
            <prop k="discrete" v="0"/>
            <prop k="rampType" v="gradient"/>
            <prop k="stops" v="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255"/>
          </colorramp>
          <item value="1094" alpha="255" color="#2c2f85" label="1094"/>
          <item value="1114.064208984375" alpha="255" color="#334999" label="1114.1"/>
          <item value="1127.6463623046875" alpha="255" color="#3b64ad" label="1127.6"/>
          <item value="1138.6983642578125" alpha="255" color="#497fbe" label="1138.7"/>
          <item value="1148.5255126953125" alpha="255" color="#619acc" label="1148.5"/>
          <item value="1156.828369140625" alpha="255" color="#7ab5da" label="1156.8"/>
          <item value="1164.1317138671875" alpha="255" color="#9acae3" label="1164.1"/>
          <item value="1170.499267578125" alpha="255" color="#bbdeea" label="1170.5"/>
          <item value="1175.644287109375" alpha="255" color="#d8ede9" label="1175.6"/>
          <item value="1179.8428955078125" alpha="255" color="#e8f0d1" label="1179.8"/>
          <item value="1183.064453125" alpha="255" color="#f8f2b8" label="1183.1"/>
          <item value="1187.943359375" alpha="255" color="#fde39d" label="1187.9"/>
          <item value="1194.193115234375" alpha="255" color="#fdce82" label="1194.2"/>
          <item value="1201.8055419921875" alpha="255" color="#fcb768" label="1201.8"/>
          <item value="1210.2109375" alpha="255" color="#f79756" label="1210.2"/>
          <item value="1220.269775390625" alpha="255" color="#f17745" label="1220.3"/>
          <item value="1231.884765625" alpha="255" color="#df5639" label="1231.9"/>
          <item value="1245.934326171875" alpha="255" color="#c43431" label="1245.9"/>
          <item value="1266" alpha="255" color="#a81229" label="1266"/>
          <rampLegendSettings useContinuousLegend="1" suffix="" maximumLabel="1,266 m" prefix="" minimumLabel="1,094 m" direction="0" orientation="2">
            <numericFormat id="basic">
              <Option type="Map">
                <Option value="" name="decimal_separator" type="QChar"/>
                <Option value="6" name="decimals" type="int"/>
                <Option value="0" name="rounding_type" type="int"/>
                <Option value="false" name="show_plus" type="bool"/>
                <Option value="true" name="show_thousand_separator" type="bool"/>
                <Option value="false" name="show_trailing_zeros" type="bool"/>
                <Option value="" name="thousand_separator" type="QChar"/>
              </Option>
            </numericFormat>
          </rampLegendSettings>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
    <brightnesscontrast gamma="1" contrast="0" brightness="0"/>
    <huesaturation invertColors="0" colorizeStrength="100" colorizeRed="255" grayscaleMode="0" saturation="0" colorizeBlue="128" colorizeGreen="128" colorizeOn="0"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
