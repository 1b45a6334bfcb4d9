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
    <rasterrenderer alphaBand="-1" classificationMin="-3" classificationMax="8.9" band="1" opacity="1" nodataColor="" type="singlebandpseudocolor">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader classificationMode="1" colorRampType="INTERPOLATED" maximumValue="8.9000000000000004" clip="0" labelPrecision="6" minimumValue="-3">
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
          <item value="-3" alpha="255" color="#2c2f85" label="-3"/>
          <item value="-0.901094973087311" alpha="255" color="#334999" label="-0.90109"/>
          <item value="-0.611693143844604" alpha="255" color="#3b64ad" label="-0.61169"/>
          <item value="-0.454683065414429" alpha="255" color="#497fbe" label="-0.45468"/>
          <item value="-0.364021867513657" alpha="255" color="#619acc" label="-0.36402"/>
          <item value="-0.285963326692581" alpha="255" color="#7ab5da" label="-0.28596"/>
          <item value="-0.223991945385933" alpha="255" color="#9acae3" label="-0.22399"/>
          <item value="-0.175415560603142" alpha="255" color="#bbdeea" label="-0.17542"/>
          <item value="-0.138749033212662" alpha="255" color="#d8ede9" label="-0.13875"/>
          <item value="-0.114360205829144" alpha="255" color="#e8f0d1" label="-0.11436"/>
          <item value="-0.0905526727437973" alpha="255" color="#f8f2b8" label="-0.090553"/>
          <item value="-0.0285703036934137" alpha="255" color="#fde39d" label="-0.02857"/>
          <item value="0.0348839089274406" alpha="255" color="#fdce82" label="0.034884"/>
          <item value="0.0734178870916367" alpha="255" color="#fcb768" label="0.073418"/>
          <item value="0.163225308060646" alpha="255" color="#f79756" label="0.16323"/>
          <item value="0.335115790367126" alpha="255" color="#f17745" label="0.33512"/>
          <item value="0.730865776538849" alpha="255" color="#df5639" label="0.73087"/>
          <item value="1.831754207611084" alpha="255" color="#c43431" label="1.8318"/>
          <item value="8.9" alpha="255" color="#a81229" label="8.9"/>
          <rampLegendSettings useContinuousLegend="1" suffix="" maximumLabel="8.9" prefix="" minimumLabel="-3" direction="0" orientation="2">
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
