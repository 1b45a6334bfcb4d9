<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis minScale="1e+08" version="3.22.16-Białowieża" hasScaleBasedVisibilityFlag="0" maxScale="0" styleCategories="AllStyleCategories">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal enabled="0" mode="0" fetchMode="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <customproperties>
    <Option type="Map">
      <Option name="identify/format" value="Value" type="QString"/>
      <Option name="plumbline/styled" value="true" type="bool"/>
      <Option name="plumbline/suffix" value=".tif" type="QString"/>
    </Option>
  </customproperties>
  <pipe-data-defined-properties>
    <Option type="Map">
      <Option name="name" value="" type="QString"/>
      <Option name="properties"/>
      <Option name="type" value="collection" type="QString"/>
    </Option>
  </pipe-data-defined-properties>
  <pipe>
    <provider>
      <resampling zoomedInResamplingMethod="nearestNeighbour" zoomedOutResamplingMethod="nearestNeighbour" enabled="false" maxOversampling="2"/>
    </provider>
    <rasterrenderer band="1" alphaBand="-1" nodataColor="" classificationMin="1092" classificationMax="1268" opacity="1" type="singlebandpseudocolor">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader labelPrecision="6" minimumValue="1092" clip="0" colorRampType="INTERPOLATED" classificationMode="1" maximumValue="1268">
          <colorramp name="[source]" type="gradient">
            <Option type="Map">
              <Option name="color1" value="44,47,133,255" type="QString"/>
              <Option name="color2" value="168,18,41,255" type="QString"/>
              <Option name="discrete" value="0" type="QString"/>
              <Option name="rampType" value="gradient" type="QString"/>
              <Option name="stops" value="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255" type="QString"/>
            </Option>
            <prop k="color1" v="44,47,133,255"/>
            <prop k="color2" v="168,18,41,255"/>
            <prop k="discrete" v="0"/>
            <prop k="rampType" v="gradient"/>
            <prop k="stops" v="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255"/>
          </colorramp>
          <item label="1092" color="#2c2f85" value="1092" alpha="255"/>
          <item label="1111.7" color="#334999" value="1111.6988525390625" alpha="255"/>
          <item label="1125.7" color="#3b64ad" value="1125.6998291015625" alpha="255"/>
          <item label="1137.3" color="#497fbe" value="1137.2691650390625" alpha="255"/>
          <item label="1147.3" color="#619acc" value="1147.3011474609375" alpha="255"/>
          <item label="1156" color="#7ab5da" value="1155.9737548828125" alpha="255"/>
          <item label="1163.6" color="#9acae3" value="1163.625" alpha="255"/>
          <item label="1170.2" color="#bbdeea" value="1170.1787109375" alpha="255"/>
          <item label="1175.6" color="#d8ede9" value="1175.5965576171875" alpha="255"/>
          <item label="1179.9" color="#e8f0d1" value="1179.900146484375" alpha="255"/>
          <item label="1183.2" color="#f8f2b8" value="1183.1959228515625" alpha="255"/>
          <item label="1188.2" color="#fde39d" value="1188.2489013671875" alpha="255"/>
          <item label="1194.7" color="#fdce82" value="1194.6854248046875" alpha="255"/>
          <item label="1202.6" color="#fcb768" value="1202.6053466796875" alpha="255"/>
          <item label="1211.2" color="#f79756" value="1211.222412109375" alpha="255"/>
          <item label="1221.9" color="#f17745" value="1221.856201171875" alpha="255"/>
          <item label="1233.7" color="#df5639" value="1233.7401123046875" alpha="255"/>
          <item label="1248.3" color="#c43431" value="1248.3134765625" alpha="255"/>
          <item label="1268" color="#a81229" value="1268" alpha="255"/>
          <rampLegendSettings prefix="" minimumLabel="1,092 m" maximumLabel="1,268 m" orientation="2" useContinuousLegend="1" direction="0" suffix="">
            <numericFormat id="basic">
              <Option type="Map">
                <Option name="decimal_separator" value="" type="QChar"/>
                <Option name="decimals" value="6" type="int"/>
                <Option name="rounding_type" value="0" type="int"/>
                <Option name="show_plus" value="false" type="bool"/>
                <Option name="show_thousand_separator" value="true" type="bool"/>
                <Option name="show_trailing_zeros" value="false" type="bool"/>
                <Option name="thousand_separator" value="" type="QChar"/>
              </Option>
            </numericFormat>
          </rampLegendSettings>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
    <brightnesscontrast brightness="0" gamma="1" contrast="0"/>
    <huesaturation invertColors="0" colorizeRed="255" grayscaleMode="0" colorizeGreen="128" saturation="0" colorizeBlue="128" colorizeStrength="100" colorizeOn="0"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
