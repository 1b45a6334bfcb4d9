<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis styleCategories="AllStyleCategories" version="3.22.16-Białowieża" maxScale="0" hasScaleBasedVisibilityFlag="0" minScale="1e+08">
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
    <rasterrenderer nodataColor="" alphaBand="-1" band="1" type="singlebandpseudocolor" opacity="1" classificationMin="1092" classificationMax="1268">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader classificationMode="1" labelPrecision="6" minimumValue="1092" clip="0" colorRampType="INTERPOLATED" maximumValue="1268">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option value="44,47,133,255" type="QString" name="color1"/>
              <Option value="168,18,41,255" type="QString" name="color2"/>
              <Option value="0" type="QString" name="discrete"/>
              <Option value="gradient" type="QString" name="rampType"/>
              <Option value="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255" type="QString" name="stops"/>
            </Option>
            <prop v="44,47,133,255" k="color1"/>
            <prop v="168,18,41,255" k="color2"/>
            <prop v="0" k="discrete"/>
            <prop v="gradient" k="rampType"/>
            <prop v="0.142857;63,115,184,255:0.285714;125,185,220,255:0.428571;211,236,240,255:0.571429;253,243,177,255:0.714286;253,187,106,255:0.857143;239,106,62,255" k="stops"/>
          </colorramp>
          <item value="1092" label="1092" color="#2c2f85" alpha="255"/>
          <item value="1111.6988525390625" label="1111.7" color="#334999" alpha="255"/>
          <item value="1125.6998291015625" label="1125.7" color="#3b64ad" alpha="255"/>
          <item value="1137.2691650390625" label="1137.3" color="#497fbe" alpha="255"/>
          <item value="1147.3011474609375" label="1147.3" color="#619acc" alpha="255"/>
          <item value="1155.9737548828125" label="1156" color="#7ab5da" alpha="255"/>
          <item value="1163.625" label="1163.6" color="#9acae3" alpha="255"/>
          <item value="1170.1787109375" label="1170.2" color="#bbdeea" alpha="255"/>
          <item value="1175.5965576171875" label="1175.6" color="#d8ede9" alpha="255"/>
          <item value="1179.900146484375" label="1179.9" color="#e8f0d1" alpha="255"/>
          <item value="1183.1959228515625" label="1183.2" color="#f8f2b8" alpha="255"/>
          <item value="1188.2489013671875" label="1188.2" color="#fde39d" alpha="255"/>
          <item value="1194.6854248046875" label="1194.7" color="#fdce82" alpha="255"/>
          <item value="1202.6053466796875" label="1202.6" color="#fcb768" alpha="255"/>
          <item value="1211.222412109375" label="1211.2" color="#f79756" alpha="255"/>
          <item value="1221.856201171875" label="1221.9" color="#f17745" alpha="255"/>
          <item value="1233.7401123046875" label="1233.7" color="#df5639" alpha="255"/>
          <item value="1248.3134765625" label="1248.3" color="#c43431" alpha="255"/>
          <item value="1268" label="1268" color="#a81229" alpha="255"/>
          <rampLegendSettings suffix="" minimumLabel="1,092 m" maximumLabel="1,268 m" prefix="" orientation="2" useContinuousLegend="1" direction="0">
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
    <brightnesscontrast brightness="0" gamma="1" contrast="0"/>
    <huesaturation colorizeGreen="128" grayscaleMode="0" invertColors="0" colorizeBlue="128" colorizeRed="255" colorizeStrength="100" saturation="0" colorizeOn="0"/>
    <rasterresampler maxOversampling="2"/>
    <resamplingStage>resamplingFilter</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
