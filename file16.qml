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
    <rasterrenderer nodataColor="" alphaBand="-1" band="1" type="singlebandpseudocolor" opacity="1" classificationMin="-3" classificationMax="8.9">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader classificationMode="1" labelPrecision="6" minimumValue="-3" clip="0" colorRampType="INTERPOLATED" maximumValue="8.9000000000000004">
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
          <item value="-3" label="-3" color="#2c2f85" alpha="255"/>
          <item value="-0.901094973087311" label="-0.90109" color="#334999" alpha="255"/>
          <item value="-0.611693143844604" label="-0.61169" color="#3b64ad" alpha="255"/>
          <item value="-0.454683065414429" label="-0.45468" color="#497fbe" alpha="255"/>
          <item value="-0.364021867513657" label="-0.36402" color="#619acc" alpha="255"/>
          <item value="-0.285963326692581" label="-0.28596" color="#7ab5da" alpha="255"/>
          <item value="-0.223991945385933" label="-0.22399" color="#9acae3" alpha="255"/>
          <item value="-0.175415560603142" label="-0.17542" color="#bbdeea" alpha="255"/>
          <item value="-0.138749033212662" label="-0.13875" color="#d8ede9" alpha="255"/>
          <item value="-0.114360205829144" label="-0.11436" color="#e8f0d1" alpha="255"/>
          <item value="-0.0905526727437973" label="-0.090553" color="#f8f2b8" alpha="255"/>
          <item value="-0.0285703036934137" label="-0.02857" color="#fde39d" alpha="255"/>
          <item value="0.0348839089274406" label="0.034884" color="#fdce82" alpha="255"/>
          <item value="0.0734178870916367" label="0.073418" color="#fcb768" alpha="255"/>
          <item value="0.163225308060646" label="0.16323" color="#f79756" alpha="255"/>
          <item value="0.335115790367126" label="0.33512" color="#f17745" alpha="255"/>
          <item value="0.730865776538849" label="0.73087" color="#df5639" alpha="255"/>
          <item value="1.831754207611084" label="1.8318" color="#c43431" alpha="255"/>
          <item value="8.9" label="8.9" color="#a81229" alpha="255"/>
          <rampLegendSettings suffix="" minimumLabel="-3" maximumLabel="8.9" prefix="" orientation="2" useContinuousLegend="1" direction="0">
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
