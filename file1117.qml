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
    <rasterrenderer band="1" opacity="1" alphaBand="-1" classificationMin="-3" type="singlebandpseudocolor" classificationMax="8.9" nodataColor="">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader clip="0" labelPrecision="6" maximumValue="8.9000000000000004" minimumValue="-3" classificationMode="1" colorRampType="INTERPOLATED">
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
          <item label="-3" alpha="255" value="-3" color="#2c2f85"/>
          <item label="-0.90109" alpha="255" value="-0.901094973087311" color="#334999"/>
          <item label="-0.61169" alpha="255" value="-0.611693143844604" color="#3b64ad"/>
          <item label="-0.45468" alpha="255" value="-0.454683065414429" color="#497fbe"/>
          <item label="-0.36402" alpha="255" value="-0.364021867513657" color="#619acc"/>
          <item label="-0.28596" alpha="255" value="-0.285963326692581" color="#7ab5da"/>
          <item label="-0.22399" alpha="255" value="-0.223991945385933" color="#9acae3"/>
          <item label="-0.17542" alpha="255" value="-0.175415560603142" color="#bbdeea"/>
          <item label="-0.13875" alpha="255" value="-0.138749033212662" color="#d8ede9"/>
          <item label="-0.11436" alpha="255" value="-0.114360205829144" color="#e8f0d1"/>
          <item label="-0.090553" alpha="255" value="-0.0905526727437973" color="#f8f2b8"/>
          <item label="-0.02857" alpha="255" value="-0.0285703036934137" color="#fde39d"/>
          <item label="0.034884" alpha="255" value="0.0348839089274406" color="#fdce82"/>
          <item label="0.073418" alpha="255" value="0.0734178870916367" color="#fcb768"/>
          <item label="0.16323" alpha="255" value="0.163225308060646" color="#f79756"/>
          <item label="0.33512" alpha="255" value="0.335115790367126" color="#f17745"/>
          <item label="0.73087" alpha="255" value="0.730865776538849" color="#df5639"/>
          <item label="1.8318" alpha="255" value="1.831754207611084" color="#c43431"/>
          <item label="8.9" alpha="255" value="8.9" color="#a81229"/>
          <rampLegendSettings minimumLabel="-3" useContinuousLegend="1" direction="0" maximumLabel="8.9" suffix="" orientation="2" prefix="">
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
