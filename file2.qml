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
    <rasterrenderer band="1" alphaBand="-1" nodataColor="" classificationMin="-3" classificationMax="8.9" opacity="1" type="singlebandpseudocolor">
      <minMaxOrigin>
        <limits>None</limits>
        <extent>WholeRaster</extent>
        <statAccuracy>Estimated</statAccuracy>
        <cumulativeCutLower>0.02</cumulativeCutLower>
        <cumulativeCutUpper>0.98</cumulativeCutUpper>
        <stdDevFactor>2</stdDevFactor>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader labelPrecision="6" minimumValue="-3" clip="0" colorRampType="INTERPOLATED" classificationMode="1" maximumValue="8.9000000000000004">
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
          <item label="-3" color="#2c2f85" value="-3" alpha="255"/>
          <item label="-0.90109" color="#334999" value="-0.901094973087311" alpha="255"/>
          <item label="-0.61169" color="#3b64ad" value="-0.611693143844604" alpha="255"/>
          <item label="-0.45468" color="#497fbe" value="-0.454683065414429" alpha="255"/>
          <item label="-0.36402" color="#619acc" value="-0.364021867513657" alpha="255"/>
          <item label="-0.28596" color="#7ab5da" value="-0.285963326692581" alpha="255"/>
          <item label="-0.22399" color="#9acae3" value="-0.223991945385933" alpha="255"/>
          <item label="-0.17542" color="#bbdeea" value="-0.175415560603142" alpha="255"/>
          <item label="-0.13875" color="#d8ede9" value="-0.138749033212662" alpha="255"/>
          <item label="-0.11436" color="#e8f0d1" value="-0.114360205829144" alpha="255"/>
          <item label="-0.090553" color="#f8f2b8" value="-0.0905526727437973" alpha="255"/>
          <item label="-0.02857" color="#fde39d" value="-0.0285703036934137" alpha="255"/>
          <item label="0.034884" color="#fdce82" value="0.0348839089274406" alpha="255"/>
          <item label="0.073418" color="#fcb768" value="0.0734178870916367" alpha="255"/>
          <item label="0.16323" color="#f79756" value="0.163225308060646" alpha="255"/>
          <item label="0.33512" color="#f17745" value="0.335115790367126" alpha="255"/>
          <item label="0.73087" color="#df5639" value="0.730865776538849" alpha="255"/>
          <item label="1.8318" color="#c43431" value="1.831754207611084" alpha="255"/>
          <item label="8.9" color="#a81229" value="8.9" alpha="255"/>
          <rampLegendSettings prefix="" minimumLabel="-3" maximumLabel="8.9" orientation="2" useContinuousLegend="1" direction="0" suffix="">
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
