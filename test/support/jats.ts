/** An invented article, with each form of citation that JATS has. */
export const JATS_ARTICLE = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE article PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.3 20210610//EN" "JATS-journalpublishing1-3.dtd">
<article xmlns:xlink="http://www.w3.org/1999/xlink" xml:lang="en">
<front>
  <journal-meta><journal-title-group><journal-title>Estuarine Review</journal-title></journal-title-group></journal-meta>
  <article-meta>
    <article-id pub-id-type="doi">10.5555/creeks.2022.14</article-id>
    <title-group><article-title>Sediment budgets of <italic>small</italic> creeks<xref rid="f0">*</xref></article-title></title-group>
    <contrib-group><contrib contrib-type="author"><name><surname>van Voss</surname><given-names>Ida</given-names></name></contrib></contrib-group>
    <pub-date><month>03</month><year>2022</year></pub-date><volume>8</volume><fpage>1</fpage><lpage>19</lpage>
    <abstract><p>Storms matter.</p></abstract>
  </article-meta>
</front>
<body><sec><title>Introduction</title>
  <p>Creeks trap mud [<xref ref-type="bibr" rid="r1">1</xref>]. Frost slows them [<xref ref-type="bibr" rid="r2 r3">2, 3</xref>].</p>
</sec></body>
<back><ref-list><title>References</title>
  <ref id="r1"><label>1</label><mixed-citation publication-type="journal"><person-group person-group-type="author"><name><surname>Adair</surname><given-names>KL</given-names></name><name><surname>Mor&eacute;no</surname><given-names>P</given-names></name></person-group>. <article-title>Mud. A study of 1999</article-title>. <source>Mt Water</source>. <year>2014</year>;<volume>51</volume>:<fpage>88</fpage>&#x2013;<lpage>101</lpage>.<pub-id pub-id-type="pmid">1234567</pub-id></mixed-citation></ref>
  <ref id="r2"><label>2</label><element-citation publication-type="book"><person-group person-group-type="author"><collab>Coastal Trust</collab></person-group><source>Tidal wetlands</source><publisher-loc>Leeds</publisher-loc><publisher-name>Reed House</publisher-name><year>2008a</year></element-citation></ref>
  <ref id="r3"><label>3</label><mixed-citation>3. Farrow K. Creek networks. In: Coasts in motion. 2003.</mixed-citation><element-citation publication-type="book"><name><surname>Farrow</surname><given-names>K</given-names></name><chapter-title>Creek networks</chapter-title><source>Coasts in motion</source><year>2003</year><pub-id pub-id-type="doi">10.5555/cim.3</pub-id></element-citation></ref>
  <ref id="r4"><label>4</label><mixed-citation>Dunmore, E. (1999). <italic>Mud and weather</italic>. Leeds: Reed House.</mixed-citation></ref>
  <ref id="r5"><label>5</label><mixed-citation>Unpublished data.</mixed-citation></ref>
</ref-list></back>
<sub-article><back><ref-list><ref><mixed-citation>Reviewer, A. (2020). Another work. Leeds: Reed House.</mixed-citation></ref></ref-list></back></sub-article>
</article>`;
