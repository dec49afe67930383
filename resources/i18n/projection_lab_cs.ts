<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="cs" sourcelanguage="en">
  <context>
    <name>ProjectionLab</name>
    <message>
      <source>% of the territory</source>
      <translation>% území</translation>
    </message>
    <message>
      <source>% of the weight</source>
      <translation>% váhy</translation>
    </message>
    <message>
      <source>0.9998635, the combined factor there at 255 m above sea level.</source>
      <translation>0.9998635, kombinované měřítko tamtéž ve výšce 255 m nad mořem.</translation>
    </message>
    <message>
      <source>0.999903, the scale of S-JTSK in Prague.</source>
      <translation>0.999903, měřítko S-JTSK v Praze.</translation>
    </message>
    <message>
      <source>A .prj cannot hold this CRS. Choose the purpose “Surveying” to find one that it can.</source>
      <translation>Soubor .prj tento SRS neuchová. Takový, který uchová, najdete s účelem „Zeměměřictví“.</translation>
    </message>
    <message>
      <source>A .prj has no place for this datum's shift to WGS 84. Set that again where you import it.</source>
      <translation>V souboru .prj není místo pro transformaci tohoto data do WGS 84. Nastavte ji znovu tam, kam jej importujete.</translation>
    </message>
    <message>
      <source>A CRS with these parameters is saved already, as {code}, {name}.</source>
      <translation>SRS s těmito parametry je již uložen jako {code}, {name}.</translation>
    </message>
    <message>
      <source>A DXF's parcels are closed lines. For their areas, with their true arcs, tick Areas of closed lines and use the DXF's own layer: a copy, such as that of Lines to polygons, has lost the arcs.</source>
      <translation>Parcely v DXF jsou uzavřené linie. Pro jejich plochy se skutečnými oblouky zaškrtněte Plochy uzavřených linií a použijte přímo vrstvu DXF: kopie, například z nástroje Linie na polygony, o oblouky přišla.</translation>
    </message>
    <message>
      <source>A PROJ pipeline</source>
      <translation>Řetězec operací PROJ</translation>
    </message>
    <message>
      <source>A Shapefile cuts the field named wkt short. GeoPackage or CSV keeps it whole.</source>
      <translation>Shapefile pole wkt zkrátí. GeoPackage nebo CSV je uchová celé.</translation>
    </message>
    <message>
      <source>A Shapefile or a .prj cannot hold this CRS. Keep its layers in GeoPackage.</source>
      <translation>Shapefile ani .prj tento SRS neuchová. Jeho vrstvy ukládejte do GeoPackage.</translation>
    </message>
    <message>
      <source>A drawing with that CRS overlays every other layer, and its coordinates stay as they are. The fit names the points that do not agree with the others, and recognises a grid that is mirrored or in another unit.</source>
      <translation>Výkres s tímto SRS se kryje se všemi ostatními vrstvami a jeho souřadnice se nemění. Vyrovnání označí body, které nesouhlasí s ostatními, a pozná soustavu zrcadlenou nebo v jiné jednotce.</translation>
    </message>
    <message>
      <source>A feature would need more than {limit} new vertices. Use a larger tolerance.</source>
      <translation>Prvek by potřeboval více než {limit} nových lomových bodů. Zvolte větší toleranci.</translation>
    </message>
    <message>
      <source>A larger ellipse means that the map is stretched there, and a flatter one that angles are changed. On a national grid they all look alike: an exaggeration of 2000 or so multiplies each axis's departure from 1, and leaves the fields true. The image of a geodesic circle shows instead what happens to a circle of the full radius.</source>
      <translation>Větší elipsa znamená, že je tam mapa roztažená, a plošší, že se mění úhly. Ve státním souřadnicovém systému vypadají všechny stejně: zvýraznění kolem 2000 vynásobí odchylku každé poloosy od 1 a hodnoty v polích nechá pravdivé. Obraz geodetické kružnice naopak ukazuje, co se stane s kružnicí o plném poloměru.</translation>
    </message>
    <message>
      <source>A number, a field or an expression.</source>
      <translation>Číslo, pole nebo výraz.</translation>
    </message>
    <message>
      <source>A point is off the map.</source>
      <translation>Některý bod leží mimo mapu.</translation>
    </message>
    <message>
      <source>A projection for a county</source>
      <translation>Zobrazení pro okres</translation>
    </message>
    <message>
      <source>A raster of heights, in any CRS.</source>
      <translation>Rastr výšek v libovolném SRS.</translation>
    </message>
    <message>
      <source>A raster of the geoid's height above GRS 80.</source>
      <translation>Rastr výšky geoidu nad GRS 80.</translation>
    </message>
    <message>
      <source>A rectangle of the map. One in another CRS is replaced by the rectangle round it.</source>
      <translation>Obdélník na mapě. Obdélník v jiném SRS se nahradí obdélníkem, který jej opisuje.</translation>
    </message>
    <message>
      <source>A residual of {length} m</source>
      <translation>Odchylka {length} m</translation>
    </message>
    <message>
      <source>A sphere has no datum, so the output will lie about {distance} m from its source on a WGS 84 map.</source>
      <translation>Koule nemá geodetické datum, takže výstup bude na mapě ve WGS 84 ležet asi {distance} m od své předlohy.</translation>
    </message>
    <message>
      <source>A theme cannot hold these layers, so the map is now locked to the theme's layers and styles.</source>
      <translation>Téma tyto vrstvy obsahovat nemůže, a proto je mapa nyní uzamčena na vrstvy a styly tématu.</translation>
    </message>
    <message>
      <source>A vertex of each has no Z, as when QGIS could not read it from a CSV.</source>
      <translation>Každý má vrchol bez Z, například když je QGIS nedokázal přečíst z CSV.</translation>
    </message>
    <message>
      <source>Add a globe</source>
      <translation>Přidat glóbus</translation>
    </message>
    <message>
      <source>Add a map to the layout first.</source>
      <translation>Nejprve do rozvržení přidejte mapu.</translation>
    </message>
    <message>
      <source>Add the best design of each family</source>
      <translation>Přidat nejlepší návrh z každé rodiny</translation>
    </message>
    <message>
      <source>Add the combined scale factor</source>
      <translation>Přidat souhrnný faktor</translation>
    </message>
    <message>
      <source>Add the world map</source>
      <translation>Přidat mapu světa</translation>
    </message>
    <message>
      <source>Add them to the project</source>
      <translation>Přidat je do projektu</translation>
    </message>
    <message>
      <source>Add this to the custom CRSs of QGIS.</source>
      <translation>Přidá jej mezi vlastní SRS v QGIS.</translation>
    </message>
    <message>
      <source>Adds the combined scale factor to survey points that have levelled heights.</source>
      <translation>Přidá souhrnný faktor k měřeným bodům, které mají nivelované výšky.</translation>
    </message>
    <message>
      <source>Adds the length and the area of each feature on the grid, on the ellipsoid and on the ground.</source>
      <translation>Přidá délku a plochu každého prvku v rovině zobrazení, na elipsoidu a v terénu.</translation>
    </message>
    <message>
      <source>Adds the scale factors, the angular distortion and the meridian convergence to each feature.</source>
      <translation>Přidá ke každému prvku délkové, plošné a úhlové zkreslení a meridiánovou konvergenci.</translation>
    </message>
    <message>
      <source>Affine: translation, rotation, two scales and shear</source>
      <translation>Afinní: posun, pootočení, dvě měřítka a zkosení</translation>
    </message>
    <message>
      <source>Airy</source>
      <translation>Airy</translation>
    </message>
    <message>
      <source>Airy–Kavrayskiy index</source>
      <translation>Airyho–Kavrajského kritérium</translation>
    </message>
    <message>
      <source>Airy–Kavrayskiy, for a continent or the world</source>
      <translation>Airyho–Kavrajského, pro světadíl nebo svět</translation>
    </message>
    <message>
      <source>Aitoff</source>
      <translation>Aitovovo</translation>
    </message>
    <message>
      <source>Albers equal-area conic</source>
      <translation>Albersovo plochojevné kuželové</translation>
    </message>
    <message>
      <source>Along the chainage</source>
      <translation>Podél staničení</translation>
    </message>
    <message>
      <source>Also called</source>
      <translation>Jiné názvy</translation>
    </message>
    <message>
      <source>An empty extent means the area that the CRS is meant for. The map CRS is that of the output: choose another to see one projection's distortion on a map in a different one.</source>
      <translation>Prázdný rozsah znamená území, pro které je SRS určen. SRS mapy je systém výstupu: zvolte jiný, chcete-li vidět zkreslení jednoho zobrazení na mapě v jiném.</translation>
    </message>
    <message>
      <source>An empty field shows in grey the value that was chosen. Type in it to override that.</source>
      <translation>Prázdné pole ukazuje šedě zvolenou hodnotu. Chcete-li jinou, napište ji.</translation>
    </message>
    <message>
      <source>Angle between meridian and parallel</source>
      <translation>Úhel mezi poledníkem a rovnoběžkou</translation>
    </message>
    <message>
      <source>Angles</source>
      <translation>Úhly</translation>
    </message>
    <message>
      <source>Angles
(mean)</source>
      <translation>Úhly
(průměr)</translation>
    </message>
    <message>
      <source>Angles are off by up to {angle}.</source>
      <translation>Úhly se liší až o {angle}.</translation>
    </message>
    <message>
      <source>Another CRS</source>
      <translation>Jiný SRS</translation>
    </message>
    <message>
      <source>Anticlockwise rotation of the map</source>
      <translation>Otočení mapy proti směru hodinových ručiček</translation>
    </message>
    <message>
      <source>Any</source>
      <translation>Jakýkoli</translation>
    </message>
    <message>
      <source>Arc seconds</source>
      <translation>Úhlové vteřiny</translation>
    </message>
    <message>
      <source>Arc to chord, t − T</source>
      <translation>Směrová korekce, t − T</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Plocha</translation>
    </message>
    <message>
      <source>Area scale</source>
      <translation>Plošné zkreslení</translation>
    </message>
    <message>
      <source>Areas are off by {range}.</source>
      <translation>Plochy se liší o {range}.</translation>
    </message>
    <message>
      <source>Areas are {range} times their true size.</source>
      <translation>Plochy jsou {range}násobkem skutečných.</translation>
    </message>
    <message>
      <source>Areas of closed lines</source>
      <translation>Plochy uzavřených linií</translation>
    </message>
    <message>
      <source>As the DEM declares, or above sea level</source>
      <translation>Jak uvádí DMT, jinak nad mořem</translation>
    </message>
    <message>
      <source>Assign the CRS to a drawing that is in those coordinates, and it overlays every other layer.</source>
      <translation>Přiřaďte tento SRS výkresu, který je v těchto souřadnicích, a bude se krýt se všemi ostatními vrstvami.</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Automaticky</translation>
    </message>
    <message>
      <source>Automatic is minimax (smallest maximum error), or Airy–Kavrayskiy for a continent or the world.</source>
      <translation>Automaticky se použije minimax (nejmenší maximální chyba), pro světadíl nebo celý svět kritérium Airyho–Kavrajského.</translation>
    </message>
    <message>
      <source>Axes</source>
      <translation>Osy</translation>
    </message>
    <message>
      <source>Azimuth of the axis</source>
      <translation>Azimut osy</translation>
    </message>
    <message>
      <source>Azimuth of the maximum scale</source>
      <translation>Azimut největšího délkového zkreslení</translation>
    </message>
    <message>
      <source>Azimuth, α</source>
      <translation>Azimut, α</translation>
    </message>
    <message>
      <source>Azimuthal equal-area</source>
      <translation>Azimutální plochojevné</translation>
    </message>
    <message>
      <source>Azimuthal equidistant</source>
      <translation>Azimutální ekvidistantní</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Zpět</translation>
    </message>
    <message>
      <source>Back to longitude and latitude</source>
      <translation>Zpět na zeměpisné souřadnice</translation>
    </message>
    <message>
      <source>Balanced between both edges</source>
      <translation>Vyrovnané mezi oběma okraji</translation>
    </message>
    <message>
      <source>Band of the DEM</source>
      <translation>Pásmo DMT</translation>
    </message>
    <message>
      <source>Bands</source>
      <translation>Pásma</translation>
    </message>
    <message>
      <source>Base CRS</source>
      <translation>Výchozí SRS</translation>
    </message>
    <message>
      <source>Bearing, t</source>
      <translation>Směrník, t</translation>
    </message>
    <message>
      <source>Best standard method, for surveying</source>
      <translation>Nejlepší standardní metoda, pro zeměměřiče</translation>
    </message>
    <message>
      <source>Bonne</source>
      <translation>Bonneovo</translation>
    </message>
    <message>
      <source>By itself, QGIS smears any shape that crosses the cut.</source>
      <translation>QGIS sám roztáhne přes mapu každý tvar, který kříží řez.</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>SRS</translation>
    </message>
    <message>
      <source>CRS of the grid</source>
      <translation>SRS roviny zobrazení</translation>
    </message>
    <message>
      <source>CRS of the grid (empty: the layer's)</source>
      <translation>SRS zobrazení (prázdné: podle vrstvy)</translation>
    </message>
    <message>
      <source>CRS of the projection</source>
      <translation>SRS zobrazení</translation>
    </message>
    <message>
      <source>CRS of the site grid</source>
      <translation>SRS místní soustavy</translation>
    </message>
    <message>
      <source>CRS under study</source>
      <translation>Zkoumaný SRS</translation>
    </message>
    <message>
      <source>Cancel came too late. All the outputs were written.</source>
      <translation>Zrušení přišlo příliš pozdě. Všechny výstupy byly zapsány.</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Zrušeno.</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written, and nothing was replaced.</source>
      <translation>Zrušeno. Nic nebylo zapsáno ani nahrazeno.</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>Kandidáti</translation>
    </message>
    <message>
      <source>Cartographic graticule</source>
      <translation>Kartografická síť</translation>
    </message>
    <message>
      <source>Cartographic longitude of the origin</source>
      <translation>Kartografická délka počátku</translation>
    </message>
    <message>
      <source>Cartographic standard parallel</source>
      <translation>Základní kartografická rovnoběžka</translation>
    </message>
    <message>
      <source>Central meridian</source>
      <translation>Základní poledník</translation>
    </message>
    <message>
      <source>Central meridian of the sphere</source>
      <translation>Střední poledník koule</translation>
    </message>
    <message>
      <source>Chainage (km)</source>
      <translation>Staničení (km)</translation>
    </message>
    <message>
      <source>Chainage (miles)</source>
      <translation>Staničení (míle)</translation>
    </message>
    <message>
      <source>Change of ellipsoid</source>
      <translation>Změna elipsoidu</translation>
    </message>
    <message>
      <source>Change of scale (ratio − 1)</source>
      <translation>Změna měřítka (poměr − 1)</translation>
    </message>
    <message>
      <source>Check its coordinates, or add points in between.</source>
      <translation>Zkontrolujte jeho souřadnice, nebo přidejte mezilehlé body.</translation>
    </message>
    <message>
      <source>Check points</source>
      <translation>Kontrolní body</translation>
    </message>
    <message>
      <source>Check that they are covered by {names}.</source>
      <translation>Ověřte, že je pokrývá {names}.</translation>
    </message>
    <message>
      <source>Check that this is the layer's true CRS, and check the signs and the axis order.</source>
      <translation>Ověřte, zda je to skutečný SRS vrstvy, a zkontrolujte znaménka a pořadí os.</translation>
    </message>
    <message>
      <source>Check the units, the heights and the CRS of the control points.</source>
      <translation>Zkontrolujte jednotky, výšky a SRS vlícovacích bodů.</translation>
    </message>
    <message>
      <source>Choose Line or Polygon, and click on the map. Points snap as the project's snapping is set.</source>
      <translation>Zvolte Linii nebo Polygon a klikejte do mapy. Body se přichytávají podle nastavení projektu.</translation>
    </message>
    <message>
      <source>Choose the CRS to study.</source>
      <translation>Zvolte SRS, který chcete zkoumat.</translation>
    </message>
    <message>
      <source>Choose the unit of height.</source>
      <translation>Zvolte jednotku výšky.</translation>
    </message>
    <message>
      <source>Circles as projected</source>
      <translation>Kružnice po zobrazení</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>Smazat</translation>
    </message>
    <message>
      <source>Click a row above it to see why that is passed over.</source>
      <translation>Klepnutím na řádek nad ním zjistíte, proč se nedoporučuje.</translation>
    </message>
    <message>
      <source>Click the map to put the projection's centre there.</source>
      <translation>Klepnutím do mapy tam umístíte střed zobrazení.</translation>
    </message>
    <message>
      <source>Click to add a point, and right-click to finish. Backspace removes a point, and Esc clears.</source>
      <translation>Kliknutím přidáte bod, pravým tlačítkem skončíte. Backspace odebere bod, Esc smaže vše.</translation>
    </message>
    <message>
      <source>Click to start again.</source>
      <translation>Kliknutím začnete znovu.</translation>
    </message>
    <message>
      <source>Closed lines: {count}. For the areas within them, tick [[CLOSED_LINES]].</source>
      <translation>Uzavřené linie: {count}. Pro plochy, které ohraničují, zaškrtněte [[CLOSED_LINES]].</translation>
    </message>
    <message>
      <source>Coefficient {power} of the derivative</source>
      <translation>Koeficient {power} derivace</translation>
    </message>
    <message>
      <source>Combined factor</source>
      <translation>Kombinované měřítko</translation>
    </message>
    <message>
      <source>Compare CRSs for a territory</source>
      <translation>Porovnat SRS pro území</translation>
    </message>
    <message>
      <source>Compare the map with lengths on the ground, and not on the ellipsoid.</source>
      <translation>Porovnávat mapu s délkami v terénu, a ne na elipsoidu.</translation>
    </message>
    <message>
      <source>Compromise</source>
      <translation>Vyrovnávací (kompenzační)</translation>
    </message>
    <message>
      <source>Conformal</source>
      <translation>Konformní</translation>
    </message>
    <message>
      <source>Conformal conic</source>
      <translation>Konformní kuželové</translation>
    </message>
    <message>
      <source>Conformal.</source>
      <translation>Konformní.</translation>
    </message>
    <message>
      <source>Conformal: true shapes</source>
      <translation>Konformní: věrné tvary</translation>
    </message>
    <message>
      <source>Conic projection</source>
      <translation>Kuželové zobrazení</translation>
    </message>
    <message>
      <source>Control points with no height: {ids}. The others give the site's.</source>
      <translation>Vlícovací body bez výšky: {ids}. Výšku lokality určí ostatní.</translation>
    </message>
    <message>
      <source>Convergence</source>
      <translation>Konvergence</translation>
    </message>
    <message>
      <source>Convergence, γ</source>
      <translation>Konvergence, γ</translation>
    </message>
    <message>
      <source>Convert these on the datum above, with no datum shift. They must agree to a millimetre.</source>
      <translation>Převeďte je na výše uvedeném datu, bez transformace mezi daty. Musí souhlasit na milimetr.</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Kopírovat</translation>
    </message>
    <message>
      <source>Copy the PROJ string</source>
      <translation>Kopírovat řetězec PROJ</translation>
    </message>
    <message>
      <source>Copy the definition of the CRS under study</source>
      <translation>Kopírovat definici zkoumaného SRS</translation>
    </message>
    <message>
      <source>Copy the values, ready for a spreadsheet.</source>
      <translation>Zkopíruje hodnoty ve tvaru pro tabulkový procesor.</translation>
    </message>
    <message>
      <source>County</source>
      <translation>Okres</translation>
    </message>
    <message>
      <source>Criterion</source>
      <translation>Kritérium</translation>
    </message>
    <message>
      <source>Custom projection</source>
      <translation>Vlastní zobrazení</translation>
    </message>
    <message>
      <source>Cut at edges</source>
      <translation>Ořez na okraji</translation>
    </message>
    <message>
      <source>Cut at the map's edges</source>
      <translation>Oříznout na okrajích mapy</translation>
    </message>
    <message>
      <source>Cylindrical equal-area</source>
      <translation>Válcové plochojevné</translation>
    </message>
    <message>
      <source>DEM</source>
      <translation>DMT</translation>
    </message>
    <message>
      <source>Datum</source>
      <translation>Geodetické datum</translation>
    </message>
    <message>
      <source>Datum shift: {name}; accuracy: {accuracy}.</source>
      <translation>Transformace datumu: {name}; přesnost: {accuracy}.</translation>
    </message>
    <message>
      <source>Decimal</source>
      <translation>Desetinně</translation>
    </message>
    <message>
      <source>Definition</source>
      <translation>Definice</translation>
    </message>
    <message>
      <source>Definitions</source>
      <translation>Definice</translation>
    </message>
    <message>
      <source>Degrees</source>
      <translation>Stupně</translation>
    </message>
    <message>
      <source>Degrees, minutes, seconds</source>
      <translation>Stupně, minuty, vteřiny</translation>
    </message>
    <message>
      <source>Degrees, typed in any usual way: 49.5, 49,5, 49°30′ N or 49 30 00.</source>
      <translation>Stupně zapsané kterýmkoli běžným způsobem: 49.5, 49,5, 49°30′ s.š. nebo 49 30 00.</translation>
    </message>
    <message>
      <source>Depths are taken in {unit} below sea level; {rule}.</source>
      <translation>Hloubky se berou pod hladinou moře, jednotka: {unit}; {rule}.</translation>
    </message>
    <message>
      <source>Design</source>
      <translation>Návrh</translation>
    </message>
    <message>
      <source>Design a projection</source>
      <translation>Navrhnout zobrazení</translation>
    </message>
    <message>
      <source>Design a projection and draw its distortion</source>
      <translation>Navrhnout zobrazení a vykreslit jeho zkreslení</translation>
    </message>
    <message>
      <source>Designs a surveyor's low-distortion projection on the terrain of a county, and draws the distortion that is left.</source>
      <translation>Navrhne zeměměřické zobrazení s malým zkreslením na terénu okresu a nakreslí zkreslení, které zbývá.</translation>
    </message>
    <message>
      <source>Designs the projection that distorts a territory least, and draws the distortion that is left.</source>
      <translation>Navrhne zobrazení, které území zkresluje nejméně, a vykreslí zbylé zkreslení.</translation>
    </message>
    <message>
      <source>Distortion</source>
      <translation>Zkreslení</translation>
    </message>
    <message>
      <source>Distortion along the geodesic</source>
      <translation>Zkreslení podél geodetické čáry</translation>
    </message>
    <message>
      <source>Distortion at points</source>
      <translation>Zkreslení v bodech</translation>
    </message>
    <message>
      <source>Distortion in other map views</source>
      <translation>Zkreslení v dalších mapových oknech</translation>
    </message>
    <message>
      <source>Distortion in print layouts</source>
      <translation>Zkreslení v tiskových rozvrženích</translation>
    </message>
    <message>
      <source>Distortion over the layer: {summary}</source>
      <translation>Zkreslení v rozsahu vrstvy: {summary}</translation>
    </message>
    <message>
      <source>Distortion raster</source>
      <translation>Rastr zkreslení</translation>
    </message>
    <message>
      <source>Do not reproject the result, since that cancels the distortion it shows. Set the map CRS instead.</source>
      <translation>Výsledek netransformujte do jiného SRS, tím by se zrušilo právě to zkreslení, které ukazuje. Nastavte raději SRS mapy.</translation>
    </message>
    <message>
      <source>Do not use: a layout's working copy of {layer}</source>
      <translation>Nepoužívat: pracovní kopie vrstvy {layer} pro rozvržení</translation>
    </message>
    <message>
      <source>Draw at these features</source>
      <translation>Kreslit u těchto prvků</translation>
    </message>
    <message>
      <source>Draw the latitudes Š and the longitudes D about the cone's own pole, in place of the graticule.</source>
      <translation>Místo zeměpisné sítě nakreslit šířky Š a délky D kolem kartografického pólu.</translation>
    </message>
    <message>
      <source>Draw the layers cut where the map ends, so that none is smeared across it. Your data is not changed.</source>
      <translation>Vykreslí vrstvy oříznuté tam, kde mapa končí, aby se přes ni žádná nerozmazala. Vaše data se nemění.</translation>
    </message>
    <message>
      <source>Draw the map in the CRS under study. The project keeps its own CRS until you use this one for it.</source>
      <translation>Kreslit mapu ve zkoumaném SRS. Projekt si ponechá svůj SRS, dokud v něm tento nepoužijete.</translation>
    </message>
    <message>
      <source>Draw the ocean behind the layers, and the neatline round the whole map.</source>
      <translation>Vykreslí pod vrstvami oceán a kolem celé mapy rám.</translation>
    </message>
    <message>
      <source>Drawing in the site's coordinates</source>
      <translation>Výkres v místních souřadnicích</translation>
    </message>
    <message>
      <source>Drawing with its CRS</source>
      <translation>Výkres se svým SRS</translation>
    </message>
    <message>
      <source>Drawing…</source>
      <translation>Kreslím…</translation>
    </message>
    <message>
      <source>Drawn on a map in {crs}.</source>
      <translation>Zakresleno do mapy v {crs}.</translation>
    </message>
    <message>
      <source>Drawn: {measure}.</source>
      <translation>Vykresleno: {measure}.</translation>
    </message>
    <message>
      <source>Draws lines of equal distortion, like the contours of a hill, and if asked the bands between them.</source>
      <translation>Vykreslí ekvideformáty, čáry stejného zkreslení podobné vrstevnicím, a na přání i pásma mezi nimi.</translation>
    </message>
    <message>
      <source>Draws meridians and parallels as smooth lines that stop at the map's edges and cuts.</source>
      <translation>Vykreslí poledníky a rovnoběžky jako hladké čáry, které končí na okrajích a řezech mapy.</translation>
    </message>
    <message>
      <source>Draws the ellipses into which the map turns small, equal circles on the ground.</source>
      <translation>Vykreslí elipsy, ve které mapa mění malé, stejně velké kružnice na zemském povrchu.</translation>
    </message>
    <message>
      <source>EPSG parameter</source>
      <translation>Parametr podle EPSG</translation>
    </message>
    <message>
      <source>Each is the control point less the fitted one. Their RMS is {rms} m, and the longest is {longest} m.</source>
      <translation>Každá je rozdílem vlícovacího a vyrovnaného bodu. Jejich RMS je {rms} m a nejdelší má {longest} m.</translation>
    </message>
    <message>
      <source>East</source>
      <translation>Východ</translation>
    </message>
    <message>
      <source>East and north, negative (as EPSG:5514)</source>
      <translation>Východ a sever, záporné (jako EPSG:5514)</translation>
    </message>
    <message>
      <source>Easting</source>
      <translation>Východ</translation>
    </message>
    <message>
      <source>Eckert IV</source>
      <translation>Eckertovo IV</translation>
    </message>
    <message>
      <source>Eckert VI</source>
      <translation>Eckertovo VI</translation>
    </message>
    <message>
      <source>Edges between vertices</source>
      <translation>Hrany mezi lomovými body</translation>
    </message>
    <message>
      <source>Edges that span more than 270° of longitude are taken to cross the antimeridian: {count}. If they run the long way round, as QGIS draws them, run Densify by interval first.</source>
      <translation>Hrany, které přesahují 270° zeměpisné délky, se čtou tak, že kříží 180. poledník: {count}. Vedou-li delší cestou, jak je kreslí QGIS, spusťte nejprve Zahustit podle intervalu.</translation>
    </message>
    <message>
      <source>Elevation factor</source>
      <translation>Měřítko z výšky</translation>
    </message>
    <message>
      <source>Ellipses whose exaggerated axis was stopped at {least}: {count}. Choose a smaller exaggeration.</source>
      <translation>Počet elips, jejichž zvýrazněná poloosa byla zastavena na {least}: {count}. Zvolte menší zvýraznění.</translation>
    </message>
    <message>
      <source>Ellipsoid</source>
      <translation>Elipsoid</translation>
    </message>
    <message>
      <source>Ellipsoidal (GNSS, above GRS 80 or WGS 84)</source>
      <translation>Elipsoidické (GNSS, nad GRS 80 nebo WGS 84)</translation>
    </message>
    <message>
      <source>Ellipsoidal distance divided by ground distance</source>
      <translation>Délka na elipsoidu dělená délkou v terénu</translation>
    </message>
    <message>
      <source>Elznic's reduced formulas</source>
      <translation>Elznicovy zkrácené vzorce</translation>
    </message>
    <message>
      <source>Elznic's series</source>
      <translation>Elznicovy řady</translation>
    </message>
    <message>
      <source>Empty chooses one that fits the spacing.</source>
      <translation>Prázdné pole zvolí takový, který odpovídá rozestupu.</translation>
    </message>
    <message>
      <source>Empty names it after the territory.</source>
      <translation>Prázdné pole jej pojmenuje podle území.</translation>
    </message>
    <message>
      <source>Empty takes it from the layer.</source>
      <translation>Prázdné pole jej převezme z vrstvy.</translation>
    </message>
    <message>
      <source>Equal Earth</source>
      <translation>Equal Earth</translation>
    </message>
    <message>
      <source>Equal-area</source>
      <translation>Ekvivalentní (plochojevné)</translation>
    </message>
    <message>
      <source>Equal-area conic</source>
      <translation>Ekvivalentní kuželové</translation>
    </message>
    <message>
      <source>Equal-area.</source>
      <translation>Plochojevné.</translation>
    </message>
    <message>
      <source>Equal-area: true sizes</source>
      <translation>Plochojevné: věrné velikosti</translation>
    </message>
    <message>
      <source>Equideformates</source>
      <translation>Ekvideformáty</translation>
    </message>
    <message>
      <source>Equidistant</source>
      <translation>Ekvidistantní</translation>
    </message>
    <message>
      <source>Equidistant conic</source>
      <translation>Ekvidistantní kuželové</translation>
    </message>
    <message>
      <source>Equidistant cylindrical (plate carrée)</source>
      <translation>Válcové ekvidistantní (čtvercová mapa)</translation>
    </message>
    <message>
      <source>Error</source>
      <translation>Chyba</translation>
    </message>
    <message>
      <source>Error of areas</source>
      <translation>Zkreslení ploch</translation>
    </message>
    <message>
      <source>Error of areas, over 90% of the territory</source>
      <translation>Chyba ploch, na 90 % území</translation>
    </message>
    <message>
      <source>Error of lengths</source>
      <translation>Délkové zkreslení</translation>
    </message>
    <message>
      <source>Esri method</source>
      <translation>Metoda podle Esri</translation>
    </message>
    <message>
      <source>Esri parameter</source>
      <translation>Parametr podle Esri</translation>
    </message>
    <message>
      <source>Every Z is 0, as in a layer that has no real heights. Those zeros count as heights.</source>
      <translation>Všechna Z jsou 0, jako ve vrstvě bez skutečných výšek. S těmito nulami se počítá jako s výškami.</translation>
    </message>
    <message>
      <source>Every height is 0, as in a field that was never filled in. Those zeros count.</source>
      <translation>Všechny výšky jsou 0, jako v poli, které nikdo nevyplnil. S těmito nulami se počítá.</translation>
    </message>
    <message>
      <source>Exact</source>
      <translation>Přesně</translation>
    </message>
    <message>
      <source>Exaggerated {factor}×</source>
      <translation>Zvýrazněno {factor}×</translation>
    </message>
    <message>
      <source>Exaggeration</source>
      <translation>Zvýraznění</translation>
    </message>
    <message>
      <source>Exaggeration (0: automatic)</source>
      <translation>Zvýraznění (0: automatické)</translation>
    </message>
    <message>
      <source>Exaggeration: {factor}×.</source>
      <translation>Zvýraznění: {factor}×.</translation>
    </message>
    <message>
      <source>Example models</source>
      <translation>Ukázkové modely</translation>
    </message>
    <message>
      <source>Explore</source>
      <translation>Průzkum</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Rozsah</translation>
    </message>
    <message>
      <source>Extent to keep</source>
      <translation>Ponechaný rozsah</translation>
    </message>
    <message>
      <source>Factor, ground over grid</source>
      <translation>Koeficient, terén ku zobrazení</translation>
    </message>
    <message>
      <source>Factor, ground over grid (empty: from the height)</source>
      <translation>Koeficient, terén ku zobrazení (prázdné: z výšky)</translation>
    </message>
    <message>
      <source>False easting</source>
      <translation>Posun počátku na východ</translation>
    </message>
    <message>
      <source>False easting (m)</source>
      <translation>Posun počátku na východ (m)</translation>
    </message>
    <message>
      <source>False northing</source>
      <translation>Posun počátku na sever</translation>
    </message>
    <message>
      <source>False northing (m)</source>
      <translation>Posun počátku na sever (m)</translation>
    </message>
    <message>
      <source>Family</source>
      <translation>Rodina zobrazení</translation>
    </message>
    <message>
      <source>Features outside the extent: {count}. They keep their attributes and have an empty geometry.</source>
      <translation>Prvky mimo rozsah: {count}. Ponechávají si atributy a mají prázdnou geometrii.</translation>
    </message>
    <message>
      <source>Features that are off the map of {crs}: {count}. Their values on the grid are NULL.</source>
      <translation>Prvky mimo mapu {crs}: {count}. Jejich hodnoty v rovině zobrazení jsou NULL.</translation>
    </message>
    <message>
      <source>Features that could not be projected, in whole or in part: {count}. They keep their attributes and have an empty geometry.</source>
      <translation>Počet prvků, které zcela nebo zčásti nebylo možné zobrazit: {count}. Atributy jim zůstávají a geometrie je prázdná.</translation>
    </message>
    <message>
      <source>Features that cross the cut of the map of {crs}, or go all round a parallel that is curved on it: {count}. Their values on the grid are NULL.</source>
      <translation>Prvky, které přecházejí řez mapy {crs} nebo obíhají celou rovnoběžku, jež je na ní zakřivená: {count}. Jejich hodnoty v rovině zobrazení jsou NULL.</translation>
    </message>
    <message>
      <source>Features that jump across the antimeridian between two vertices: {count}. As straight lines, those edges go the long way round the globe. For the short way, run “Reproject and cut at the map's edges” with geodesics or rhumb lines.</source>
      <translation>Prvky, které mezi dvěma lomovými body přeskakují 180. poledník: {count}. Jako přímky vedou tyto hrany delší cestou kolem Země. Kratší cestu dá nástroj „Transformovat a oříznout na okrajích mapy“ s geodetickými čarami nebo loxodromami.</translation>
    </message>
    <message>
      <source>Features that jump from one side of the map to the other between two vertices: {count}. In a line, or a polygon that is not valid as it is drawn, the jump is taken to cross the antimeridian. In any other polygon it follows the parallel all round.</source>
      <translation>Prvky, které mezi dvěma vrcholy přeskakují z jedné strany mapy na druhou: {count}. V linii nebo v polygonu, který tak, jak je nakreslen, není platný, se skok bere jako přechod přes 180. poledník. V každém jiném polygonu vede po celé rovnoběžce.</translation>
    </message>
    <message>
      <source>Features that lie wholly off the map, or could not be projected: {count}. They keep their attributes and have an empty geometry.</source>
      <translation>Prvky, které leží celé mimo mapu nebo je nelze zobrazit: {count}. Ponechávají si atributy a mají prázdnou geometrii.</translation>
    </message>
    <message>
      <source>Features that seem to have arcs which were turned into chords, as in a copy of a DXF: {count}. They are measured along the chords, by which a circle loses 200 ppm of its length and 800 ppm of its area.</source>
      <translation>Prvky, jejichž oblouky byly zřejmě nahrazeny tětivami, jako v kopii DXF: {count}. Měří se po tětivách, čímž kružnice ztrácí 200 ppm délky a 800 ppm plochy.</translation>
    </message>
    <message>
      <source>Features that were cut at an edge of the map: {count}.</source>
      <translation>Prvky oříznuté na okraji mapy: {count}.</translation>
    </message>
    <message>
      <source>Features that were not valid, and were repaired: {count}.</source>
      <translation>Neplatné prvky, které byly opraveny: {count}.</translation>
    </message>
    <message>
      <source>Features wholly or partly far outside the area of use of {crs}: {count}.</source>
      <translation>Prvky zcela nebo zčásti daleko mimo oblast použití systému {crs}: {count}.</translation>
    </message>
    <message>
      <source>Features with a closed line among several parts, such as blocks: {count}. Those lines get no area, since nothing tells a hole from a parcel. In a DXF, explode the blocks in CAD.</source>
      <translation>Prvky s uzavřenou linií mezi více částmi, například bloky: {count}. Tyto linie plochu nedostanou, protože díru nelze odlišit od parcely. V DXF rozložte bloky v CADu.</translation>
    </message>
    <message>
      <source>Features with an edge that goes all round the globe: {count}. It is measured along its parallel.</source>
      <translation>Prvky s hranou, která obíhá celou zeměkouli: {count}. Měří se po své rovnoběžce.</translation>
    </message>
    <message>
      <source>Features with arcs: {count}. They are measured along the true arcs.</source>
      <translation>Prvky s oblouky: {count}. Měří se po skutečných obloucích.</translation>
    </message>
    <message>
      <source>Features with edges that are strongly curved on the map of {crs}: {count}. Their values on the grid are those of straight lines between the vertices. To follow the curves, run Densify by interval first.</source>
      <translation>Prvky s hranami, které jsou na mapě {crs} silně zakřivené: {count}. Jejich hodnoty v rovině zobrazení platí pro přímé spojnice vrcholů. Mají-li sledovat křivky, spusťte nejprve Zahustit podle intervalu.</translation>
    </message>
    <message>
      <source>Features with long edges: {count}. Their edges are measured as geodesics, and not along the straight lines that the layer's CRS draws, such as parallels. If those are meant, run Densify by interval first, with an interval of 100 m or 0.001°.</source>
      <translation>Prvky s dlouhými hranami: {count}. Jejich hrany se měří jako geodetické čáry, a ne po přímých čarách, které kreslí SRS vrstvy, například po rovnoběžkách. Pokud jsou míněny ty, spusťte nejprve Zahustit podle intervalu, s intervalem 100 m nebo 0,001°.</translation>
    </message>
    <message>
      <source>Features with no geometry, off the map or at a singular point: {count}. Their values are NULL.</source>
      <translation>Počet prvků bez geometrie, mimo mapu nebo v singulárním bodě: {count}. Jejich hodnoty jsou NULL.</translation>
    </message>
    <message>
      <source>Features with no height: {count}. Their values on the ground are NULL.</source>
      <translation>Prvky bez výšky: {count}. Jejich hodnoty v terénu jsou NULL.</translation>
    </message>
    <message>
      <source>Features with no line or polygon, or off the map of their CRS: {count}. Their values are NULL.</source>
      <translation>Prvky bez linie či polygonu nebo mimo mapu svého SRS: {count}. Jejich hodnoty jsou NULL.</translation>
    </message>
    <message>
      <source>Features with no {field}: {count}. They have no weight.</source>
      <translation>Prvky bez hodnoty {field}: {count}. Nemají žádnou váhu.</translation>
    </message>
    <message>
      <source>Features with vertices that are no place on the globe in the layer's own CRS: {count}. Those vertices are left out, so check the shapes, and the layer's CRS.</source>
      <translation>Prvky s lomovými body, které v SRS vrstvy nejsou žádným místem na Zemi: {count}. Tyto body jsou vynechány, proto zkontrolujte tvary i SRS vrstvy.</translation>
    </message>
    <message>
      <source>Feet</source>
      <translation>Stopy</translation>
    </message>
    <message>
      <source>Field that pairs them</source>
      <translation>Pole, které je páruje</translation>
    </message>
    <message>
      <source>Find the best projection</source>
      <translation>Najít nejlepší zobrazení</translation>
    </message>
    <message>
      <source>Finds the projection of a family that distorts lengths least over a territory, as a CRS ready for use.</source>
      <translation>Najde v dané rodině zobrazení s nejmenším délkovým zkreslením na území a vrátí je jako SRS připravený k použití.</translation>
    </message>
    <message>
      <source>First parallel or edge</source>
      <translation>1. rovnoběžka či okraj</translation>
    </message>
    <message>
      <source>First standard parallel</source>
      <translation>První základní rovnoběžka</translation>
    </message>
    <message>
      <source>Fit a site grid to control points</source>
      <translation>Určit místní soustavu z vlícovacích bodů</translation>
    </message>
    <message>
      <source>Fit one network to another</source>
      <translation>Připojit jednu síť na druhou</translation>
    </message>
    <message>
      <source>Fitted</source>
      <translation>Připojeno</translation>
    </message>
    <message>
      <source>Fitted to {count} control points. The RMS of the residuals is {rms} m, and the longest is {longest} m.</source>
      <translation>Počet vlícovacích bodů ve vyrovnání: {count}. RMS odchylek je {rms} m a nejdelší má {longest} m.</translation>
    </message>
    <message>
      <source>For GNSS points, choose the grid that you work in.</source>
      <translation>Pro body z GNSS zvolte souřadnicový systém, ve kterém pracujete.</translation>
    </message>
    <message>
      <source>For a CRS with that scale, correct or remove {ids} and run it again.</source>
      <translation>Chcete-li SRS s tímto měřítkem, opravte nebo odeberte {ids} a spusťte výpočet znovu.</translation>
    </message>
    <message>
      <source>For a controller or a CAD program.</source>
      <translation>Pro kontroler nebo program CAD.</translation>
    </message>
    <message>
      <source>For a published factor, as highway departments have, give the factor and leave the origin empty: every coordinate is then multiplied by it. For a project point, as in field software, give that point as the origin and its height, and leave the factor empty. Give the origin new coordinates too, so that nobody takes the two grids for each other.</source>
      <translation>Máte-li zveřejněný koeficient, jako mívají silniční správy, zadejte jej a počátek nechte prázdný: každá souřadnice se jím vynásobí. Máte-li vztažný bod stavby, jako v terénním softwaru, zadejte jej jako počátek, přidejte jeho výšku a koeficient nechte prázdný. Dejte počátku i nové souřadnice, aby si obě soustavy nikdo nespletl.</translation>
    </message>
    <message>
      <source>For flight routes, take the edges as geodesics (great circles). The outline is the whole map as a polygon, for the ocean and the neatline. A map that runs to infinity ends where its scale passes 12, as Mercator's does at 85.2°, or else at the extent.</source>
      <translation>Pro letecké trasy zvolte jako hrany geodetické čáry (ortodromy). Obrys je celá mapa jako polygon, pro oceán a mapový rám. Mapa, která ubíhá do nekonečna, končí tam, kde její měřítko překročí 12, jako Mercatorova na 85,2°, nebo na zadaném rozsahu.</translation>
    </message>
    <message>
      <source>For the ground, give heights under Explore.</source>
      <translation>Pro terén zadejte výšky na první kartě.</translation>
    </message>
    <message>
      <source>For the true arcs, run this on the DXF's own layer, with [[CLOSED_LINES]].</source>
      <translation>Pro skutečné oblouky spusťte nástroj přímo na vrstvě DXF, s volbou [[CLOSED_LINES]].</translation>
    </message>
    <message>
      <source>For “On the ground”, type a height or choose a DEM.</source>
      <translation>Pro volbu „V terénu“ zadejte výšku nebo zvolte DMT.</translation>
    </message>
    <message>
      <source>From the base CRS</source>
      <translation>Z výchozího SRS</translation>
    </message>
    <message>
      <source>Further outliers, which are marked in the residuals: {count}.</source>
      <translation>Další odlehlé body, které jsou označeny v odchylkách: {count}.</translation>
    </message>
    <message>
      <source>Gall stereographic</source>
      <translation>Gallovo stereografické</translation>
    </message>
    <message>
      <source>Gauss–Krüger projection</source>
      <translation>Gaussovo–Krügerovo zobrazení</translation>
    </message>
    <message>
      <source>Geodesic</source>
      <translation>Geodetická čára</translation>
    </message>
    <message>
      <source>Geodesics (great circles)</source>
      <translation>Geodetické čáry (ortodromy)</translation>
    </message>
    <message>
      <source>Geographic CRS</source>
      <translation>Zeměpisný SRS</translation>
    </message>
    <message>
      <source>Geographic CRS to project</source>
      <translation>Zobrazovaný zeměpisný SRS</translation>
    </message>
    <message>
      <source>Geographic CRS to project (empty: the layer's)</source>
      <translation>Zobrazovaný zeměpisný SRS (prázdné: SRS vrstvy)</translation>
    </message>
    <message>
      <source>Geoid</source>
      <translation>Geoid</translation>
    </message>
    <message>
      <source>Geoid (empty: EGM96)</source>
      <translation>Geoid (prázdné: EGM96)</translation>
    </message>
    <message>
      <source>Give both of these in place of an ellipsoid from the list. An inverse flattening of 0 is a sphere.</source>
      <translation>Zadejte obě hodnoty místo elipsoidu ze seznamu. Převrácené zploštění 0 znamená kouli.</translation>
    </message>
    <message>
      <source>Give heights in one way only, and not as {names}.</source>
      <translation>Zadejte výšky jen jedním způsobem, ne jako {names}.</translation>
    </message>
    <message>
      <source>Give {crs} the coordinate epoch of your points, in the CRS dialog.</source>
      <translation>V dialogu SRS zadejte systému {crs} epochu souřadnic svých bodů.</translation>
    </message>
    <message>
      <source>Gives one measure of a map projection's distortion at a geometry. A line or polygon is measured at a point on it. Scales are ratios, angles are degrees, and a place off the map gives NULL.</source>
      <translation>Vrátí jednu míru zkreslení kartografického zobrazení v místě geometrie. Linie či polygon se měří v bodě, který na nich leží. Měřítka jsou poměry, úhly jsou ve stupních a místo mimo mapu dává NULL.</translation>
    </message>
    <message>
      <source>Globe</source>
      <translation>Glóbus</translation>
    </message>
    <message>
      <source>Globes and perspectives</source>
      <translation>Glóby a perspektivy</translation>
    </message>
    <message>
      <source>Gnomonic</source>
      <translation>Gnómonické</translation>
    </message>
    <message>
      <source>Go back to the project's CRS, {crs} (Esc).</source>
      <translation>Vrátit se k SRS projektu, {crs} (Esc).</translation>
    </message>
    <message>
      <source>Gons</source>
      <translation>Gony</translation>
    </message>
    <message>
      <source>Goode's homolosine</source>
      <translation>Goodeovo</translation>
    </message>
    <message>
      <source>Goode's homolosine for oceans</source>
      <translation>Goodeovo pro oceány</translation>
    </message>
    <message>
      <source>Graticule</source>
      <translation>Zeměpisná síť</translation>
    </message>
    <message>
      <source>Graticule angle</source>
      <translation>Úhel sítě</translation>
    </message>
    <message>
      <source>Greatest share within the tolerance</source>
      <translation>Největší podíl v toleranci</translation>
    </message>
    <message>
      <source>Grid distance divided by ellipsoidal distance</source>
      <translation>Délka v zobrazení dělená délkou na elipsoidu</translation>
    </message>
    <message>
      <source>Grid factor</source>
      <translation>Měřítko zobrazení</translation>
    </message>
    <message>
      <source>Grid factor times elevation factor: grid distance divided by ground distance</source>
      <translation>Měřítko zobrazení krát měřítko z výšky: délka v zobrazení dělená délkou v terénu</translation>
    </message>
    <message>
      <source>Ground: {range}</source>
      <translation>Terén: {range}</translation>
    </message>
    <message>
      <source>Half-width of the square domain (m)</source>
      <translation>Polovina strany čtverce platnosti (m)</translation>
    </message>
    <message>
      <source>Hammer</source>
      <translation>Hammerovo</translation>
    </message>
    <message>
      <source>Hampl showed that the series in practical use is not conformal. With three terms, angles at the edge of a 6° zone change by up to 0.0004″, of a 30° zone by 5.7″, and of a 120° zone by 3.6°.</source>
      <translation>Hampl ukázal, že řady užívané v praxi nejsou konformní. Se třemi členy se úhly na okraji pásu širokého 6° mění až o 0,0004″, u pásu 30° o 5,7″ a u pásu 120° o 3,6°.</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>Výška</translation>
    </message>
    <message>
      <source>Height (above the CRS's ellipsoid, if Kind of height is Automatic)</source>
      <translation>Výška (nad elipsoidem SRS, je-li Druh výšky Automaticky)</translation>
    </message>
    <message>
      <source>Height above the ellipsoid ({unit})</source>
      <translation>Výška nad elipsoidem ({unit})</translation>
    </message>
    <message>
      <source>Height of the eye (m)</source>
      <translation>Výška oka (m)</translation>
    </message>
    <message>
      <source>Height of the geoid above the ellipsoid of the CRS (m)</source>
      <translation>Výška geoidu nad elipsoidem SRS (m)</translation>
    </message>
    <message>
      <source>Heights are assumed to be in metres, but {crs} counts in feet.</source>
      <translation>Předpokládají se výšky v metrech, ale {crs} počítá ve stopách.</translation>
    </message>
    <message>
      <source>Heights are taken in {unit} above sea level; {rule}.</source>
      <translation>Výšky se berou jako nadmořské, jednotka: {unit}; {rule}.</translation>
    </message>
    <message>
      <source>Heights are taken in {unit} above {ellipsoid}, the ellipsoid of {crs}.</source>
      <translation>Výšky se berou nad elipsoidem {ellipsoid} systému {crs}, jednotka: {unit}.</translation>
    </message>
    <message>
      <source>Heights are taken in {unit} from GNSS, above GRS 80; {rule}.</source>
      <translation>Výšky se berou jako z GNSS, nad GRS 80, jednotka: {unit}; {rule}.</translation>
    </message>
    <message>
      <source>Heights come from one source. Say whether they are above sea level or from GNSS, and the geoid is then applied as the CRS needs. Left automatic, a typed height or a field is in metres above the ellipsoid of the CRS, while Z and a DEM are as they declare, or else in metres above sea level. The log states what was taken.</source>
      <translation>Výšky pocházejí z jednoho zdroje. Určete, zda jsou nadmořské, nebo z GNSS, a geoid se uplatní, jak SRS vyžaduje. Při automatické volbě je zadaná výška nebo pole v metrech nad elipsoidem SRS, kdežto Z a DMT jsou takové, jak samy uvádějí, jinak v metrech nad mořem. Záznam uvede, co bylo použito.</translation>
    </message>
    <message>
      <source>Heights from Z</source>
      <translation>Výšky ze Z</translation>
    </message>
    <message>
      <source>Heights from a DEM</source>
      <translation>Výšky z DMT</translation>
    </message>
    <message>
      <source>Heights of exactly 0: {count} of {total}, while the others run from {least} to {greatest} {unit}. They count, but may be missing ones, as in a drawing that is partly flat.</source>
      <translation>Výšky přesně 0: {count} z {total}, zatímco ostatní jsou od {least} do {greatest} {unit}. Počítá se s nimi, ale může jít o chybějící výšky, jako ve výkresu, který je zčásti plochý.</translation>
    </message>
    <message>
      <source>Heights on a map or from levelling are above sea level.</source>
      <translation>Výšky z mapy nebo z nivelace jsou nadmořské.</translation>
    </message>
    <message>
      <source>Heights on the ground are in metres above sea level, unless the DEM or you say otherwise.</source>
      <translation>Výšky terénu jsou v metrech nad mořem, pokud DMT nebo vy neurčíte jinak.</translation>
    </message>
    <message>
      <source>Heights that no ground has (below {least} {unit} or above {greatest} {unit}): {count}, such as {example} {unit}. They are used as they are. Check them, and their unit.</source>
      <translation>Výšky, jaké žádný terén nemá (pod {least} {unit} nebo nad {greatest} {unit}): {count}, například {example} {unit}. Použijí se tak, jak jsou. Zkontrolujte je i jejich jednotku.</translation>
    </message>
    <message>
      <source>Helmert</source>
      <translation>Helmert</translation>
    </message>
    <message>
      <source>Helmert's four constants</source>
      <translation>Čtyři Helmertovy konstanty</translation>
    </message>
    <message>
      <source>Helmert's four constants are fitted by least squares: a translation of the central point in latitude and longitude, a rotation, and a scale. The affine step then spreads the residuals over the triangles between the identical points, so that those land exactly on their targets.</source>
      <translation>Čtyři Helmertovy konstanty se určí metodou nejmenších čtverců: posun centrálního bodu v šířce a v délce, pootočení a měřítko. Afinní krok pak zbytek rozdělí po trojúhelnících mezi identickými body, takže ty padnou přesně na své cíle.</translation>
    </message>
    <message>
      <source>Helmert, then affine within each triangle</source>
      <translation>Helmertova a poté afinní v každém trojúhelníku</translation>
    </message>
    <message>
      <source>Helmert: translation, rotation and scale</source>
      <translation>Helmertova: posun, pootočení a měřítko</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Nápověda</translation>
    </message>
    <message>
      <source>Hold these values. A click on the map with the pan tool pins that place, and from the keyboard this pins the map's centre.</source>
      <translation>Podrží tyto hodnoty. Klepnutí do mapy nástrojem pro posun připne dané místo; z klávesnice se připne střed mapy.</translation>
    </message>
    <message>
      <source>Hotine's oblique Mercator</source>
      <translation>Hotineovo šikmé Mercatorovo</translation>
    </message>
    <message>
      <source>How far a line may be from the true curve. Empty is 1/100,000 of the result's diagonal.</source>
      <translation>Jak daleko smí být čára od skutečné křivky. Prázdná hodnota je 1/100 000 úhlopříčky výsledku.</translation>
    </message>
    <message>
      <source>Identical points in the new network</source>
      <translation>Identické body v nové síti</translation>
    </message>
    <message>
      <source>Identical points in the old network</source>
      <translation>Identické body ve staré síti</translation>
    </message>
    <message>
      <source>If they are US survey feet, which are 2 ppm longer, set [[UNITS]].</source>
      <translation>Jsou-li to americké zeměměřické stopy, které jsou o 2 ppm delší, nastavte [[UNITS]].</translation>
    </message>
    <message>
      <source>If they are above sea level or from GNSS, set [[HEIGHT_KIND]].</source>
      <translation>Jsou-li nadmořské nebo z GNSS, nastavte [[HEIGHT_KIND]].</translation>
    </message>
    <message>
      <source>If those are in degrees, it is a transverse Mercator centred on them.</source>
      <translation>Jsou-li ty ve stupních, je to příčné Mercatorovo zobrazení se středem v nich.</translation>
    </message>
    <message>
      <source>If your program takes no negative angle, add 360° to it.</source>
      <translation>Nepřijímá-li váš program záporný úhel, přičtěte k němu 360°.</translation>
    </message>
    <message>
      <source>If your program takes no negative angle, enter {angle}° for both.</source>
      <translation>Nepřijímá-li váš program záporný úhel, zadejte pro oba {angle}°.</translation>
    </message>
    <message>
      <source>In QGIS, length($geometry) is measured on the grid of the layer's CRS, as len_grid is, and so holds the projection's distortion. $length is measured on the project's ellipsoid if it has one, as len_ell is, and so ignores the height of the land. Use len_grid to compute with coordinates, len_ell to compare places far apart, and len_grnd for the level distance that a tape or a total station shows.</source>
      <translation>V QGIS se length($geometry) měří v rovině SRS vrstvy, stejně jako len_grid, a obsahuje tedy zkreslení zobrazení. $length se měří na elipsoidu projektu, pokud jej má, stejně jako len_ell, a nebere tedy v úvahu výšku terénu. Pro výpočty se souřadnicemi použijte len_grid, pro srovnání vzdálených míst len_ell a pro vodorovnou délku, kterou ukáže pásmo nebo totální stanice, len_grnd.</translation>
    </message>
    <message>
      <source>In QGIS, paste it into Settings ▸ Custom Projections, in the WKT format.</source>
      <translation>V QGIS ji vložte do Nastavení ▸ Vlastní projekce, ve formátu WKT.</translation>
    </message>
    <message>
      <source>In QGIS, paste one into Settings ▸ Custom Projections, in the WKT format.</source>
      <translation>V QGIS ji vložte do Nastavení ▸ Vlastní projekce, ve formátu WKT.</translation>
    </message>
    <message>
      <source>In a label or a symbol: the map's convergence at the feature.</source>
      <translation>V popisku nebo symbolu: meridiánová konvergence mapy v místě prvku.</translation>
    </message>
    <message>
      <source>In degrees, with or without minutes and seconds. It rotates the grid's north to the west.</source>
      <translation>Ve stupních, s minutami a vteřinami nebo bez nich. Stáčí sever soustavy k západu.</translation>
    </message>
    <message>
      <source>In heights such as “{example}”, the comma was taken for a decimal mark. If it marks thousands, leave it out.</source>
      <translation>Ve výškách jako „{example}“ byla čárka vzata jako desetinná. Odděluje-li tisíce, vynechte ji.</translation>
    </message>
    <message>
      <source>In place of a lattice. Each ellipse gets the attributes of its feature.</source>
      <translation>Místo sítě. Každá elipsa dostane atributy svého prvku.</translation>
    </message>
    <message>
      <source>In the CRS above, unless it names another in brackets.</source>
      <translation>V SRS zadaném výše, pokud v závorkách neuvádí jiný.</translation>
    </message>
    <message>
      <source>In the area of use</source>
      <translation>V oblasti použití</translation>
    </message>
    <message>
      <source>In the chosen unit. Empty chooses a round one.</source>
      <translation>Ve zvolené jednotce. Prázdné pole zvolí zaokrouhlený.</translation>
    </message>
    <message>
      <source>In the unit of the new grid. Empty leaves it as it is.</source>
      <translation>V jednotce nové soustavy. Prázdné pole ji ponechá.</translation>
    </message>
    <message>
      <source>In the visible part of the area of use</source>
      <translation>Ve viditelné části oblasti použití</translation>
    </message>
    <message>
      <source>In the worst case, a length of {size} would change by about {change}.</source>
      <translation>V nejhorším případě by se délka {size} změnila asi o {change}.</translation>
    </message>
    <message>
      <source>In the worst case, an area of {size} would change by about {change}.</source>
      <translation>V nejhorším případě by se plocha {size} změnila asi o {change}.</translation>
    </message>
    <message>
      <source>In values of {field} such as “{example}”, the comma was taken to mark thousands.</source>
      <translation>V hodnotách pole {field} jako „{example}“ byla čárka vzata jako oddělovač tisíců.</translation>
    </message>
    <message>
      <source>Indicatrices</source>
      <translation>Indikatrix</translation>
    </message>
    <message>
      <source>Indicatrices, exaggerated {factor}×</source>
      <translation>Indikatrix, zvýrazněno {factor}×</translation>
    </message>
    <message>
      <source>Input layer</source>
      <translation>Vstupní vrstva</translation>
    </message>
    <message>
      <source>Interval</source>
      <translation>Interval</translation>
    </message>
    <message>
      <source>Inverse flattening of the new ellipsoid</source>
      <translation>Převrácené zploštění nového elipsoidu</translation>
    </message>
    <message>
      <source>It changes angles by {mean} on average and by up to {most}.</source>
      <translation>Úhly mění průměrně o {mean} a nejvýše o {most}.</translation>
    </message>
    <message>
      <source>It crosses the cut or the edge of the map under study.</source>
      <translation>Přechází řez nebo okraj zkoumané mapy.</translation>
    </message>
    <message>
      <source>It distorts as {names}, whose coordinates may differ.</source>
      <translation>Zkresluje stejně jako {names}; souřadnice se mohou lišit.</translation>
    </message>
    <message>
      <source>It follows a steep slope: its scale changes by {rate} ppm in a kilometre, and grid north is {angle}° from true north. If you also work outside the territory, design for a buffer round it.</source>
      <translation>Sleduje strmý svah: jeho měřítko se mění o {rate} ppm na kilometr a sever sítě je {angle}° od zeměpisného. Pracujete-li i mimo území, navrhujte pro obalovou zónu kolem něj.</translation>
    </message>
    <message>
      <source>It is equal-area, so this is the error in the direction that is stretched most.</source>
      <translation>Je plochojevné, takže jde o chybu ve směru největšího protažení.</translation>
    </message>
    <message>
      <source>It is interrupted, and no figure here counts the tears.</source>
      <translation>Je přerušované a žádné zdejší číslo trhliny nezapočítává.</translation>
    </message>
    <message>
      <source>It is known to ±{error} ppm, and is true on the ground at {implied} m above the ellipsoid. Give the height of the site to have that checked.</source>
      <translation>Je určeno na ±{error} ppm a v terénu platí ve výšce {implied} m nad elipsoidem. Pro kontrolu zadejte výšku lokality.</translation>
    </message>
    <message>
      <source>It is meant for another country, so use it only to match data from there: {area}</source>
      <translation>Je určen pro jinou zemi, proto jej použijte jen kvůli návaznosti na tamní data: {area}</translation>
    </message>
    <message>
      <source>It is meant for another place: its area of use holds {share} of the territory.</source>
      <translation>Je určen pro jiné místo: v jeho oblasti použití leží {share} území.</translation>
    </message>
    <message>
      <source>It is meant for only a part: its area of use holds {share} of the territory.</source>
      <translation>Je určen jen pro část: jeho oblast použití obsahuje {share} území.</translation>
    </message>
    <message>
      <source>It is no standard method that a controller or a CAD program reads.</source>
      <translation>Není to standardní metoda, kterou přečte kontroler nebo program CAD.</translation>
    </message>
    <message>
      <source>It is not conformal, so this is the mean over all directions.</source>
      <translation>Není konformní, takže jde o průměr přes všechny směry.</translation>
    </message>
    <message>
      <source>It is not conformal. Here it changes angles by up to {most}.</source>
      <translation>Není konformní. Úhly zde mění až o {most}.</translation>
    </message>
    <message>
      <source>It is not equal-area. Here its areas are off by {range}.</source>
      <translation>Není plochojevné. Plochy se zde liší o {range}.</translation>
    </message>
    <message>
      <source>It is only approximately conformal.</source>
      <translation>Je konformní jen přibližně.</translation>
    </message>
    <message>
      <source>It is only approximately equal-area, being a sphere's formula on an ellipsoid.</source>
      <translation>Je plochojevné jen přibližně, protože používá vzorec pro kouli na elipsoidu.</translation>
    </message>
    <message>
      <source>It is the reciprocal of the combined factor.</source>
      <translation>Je to převrácená hodnota kombinovaného měřítka.</translation>
    </message>
    <message>
      <source>It is {crs} about another meridian. Its cut, at {cut}, spares the territory's main land north of 60°S.</source>
      <translation>Je to {crs} s jiným středním poledníkem. Jeho řez, na {cut}, míjí hlavní pevninu území severně od 60° j. š.</translation>
    </message>
    <message>
      <source>It keeps areas in proportion, but shows them all at about {factor} times their true size.</source>
      <translation>Zachovává poměry ploch, ale všechny zobrazuje asi v {factor}násobku skutečné velikosti.</translation>
    </message>
    <message>
      <source>It keeps areas, and changes angles by {mean} on average and by up to {most}.</source>
      <translation>Zachovává plochy a úhly mění průměrně o {mean} a nejvýše o {most}.</translation>
    </message>
    <message>
      <source>It multiplies the distortion of the indicatrices. A large territory needs less.</source>
      <translation>Násobí zkreslení indikatrix. Pro velké území stačí menší.</translation>
    </message>
    <message>
      <source>It rotates the network by {angle}°. Check the CRS of both layers.</source>
      <translation>Síť se jím pootočí o {angle}°. Zkontrolujte SRS obou vrstev.</translation>
    </message>
    <message>
      <source>It takes the best standard method by least squares. The report opens with the parameter sheet, and judges the design on the towns that lie in the county. The DEM is taken as it declares, or else in metres above sea level.</source>
      <translation>Volí nejlepší standardní metodu podle nejmenších čtverců. Zpráva začíná listem parametrů a hodnotí návrh na obcích, které v okrese leží. DMT se bere tak, jak sám uvádí, jinak v metrech nad mořem.</translation>
    </message>
    <message>
      <source>It was applied at the coordinate epoch {epoch}.</source>
      <translation>Byla použita pro epochu souřadnic {epoch}.</translation>
    </message>
    <message>
      <source>It was measured at {count} points, on the boundary and inside.</source>
      <translation>Byla změřena v {count} bodech, na hranici i uvnitř.</translation>
    </message>
    <message>
      <source>It works only near the territory. For a map that shows more, use {name}, with {error}.</source>
      <translation>Funguje jen v okolí území. Pro mapu, která ukazuje víc, použijte {name}, s hodnotou {error}.</translation>
    </message>
    <message>
      <source>It works over the territory and at least {distance} km around it. Points far outside cannot be projected.</source>
      <translation>Funguje na celém území a nejméně {distance} km kolem něj. Body daleko mimo ně nelze zobrazit.</translation>
    </message>
    <message>
      <source>Its RMS of {rms} m is large for points that lie about {radius} m from their centre.</source>
      <translation>Jeho RMS {rms} m je velké na body, které leží asi {radius} m od svého těžiště.</translation>
    </message>
    <message>
      <source>Its cut runs through the territory, whose parts land on opposite edges of the map.</source>
      <translation>Jeho řez prochází územím, jehož části se ocitnou na opačných okrajích mapy.</translation>
    </message>
    <message>
      <source>Its cut splits the territory. The best that keeps it whole is {name}, with {error}.</source>
      <translation>Jeho řez území rozděluje. Nejlepší, který je nechává vcelku, je {name}, s hodnotou {error}.</translation>
    </message>
    <message>
      <source>Its fit is doubtful: see the log.</source>
      <translation>Jeho vlícování je pochybné: viz protokol.</translation>
    </message>
    <message>
      <source>Its map ends not far outside its territory. Whatever lies beyond is not drawn.</source>
      <translation>Jeho mapa končí nedaleko za jeho územím. Co leží dál, se nekreslí.</translation>
    </message>
    <message>
      <source>Its parameters give an easting and a northing: the grid's x is {x}, and its y is {y}.</source>
      <translation>Jeho parametry dávají východní a severní souřadnici: x soustavy je {x} a y je {y}.</translation>
    </message>
    <message>
      <source>Its reciprocal, {other}, would suit. This factor is ground over grid, and a combined factor is the reverse.</source>
      <translation>Jeho převrácená hodnota, {other}, by vyhovovala. Tento koeficient je terén ku zobrazení, kombinované měřítko naopak.</translation>
    </message>
    <message>
      <source>Its scale differs by {ppm} ppm from one direction to another.</source>
      <translation>Její měřítko se mezi směry liší o {ppm} ppm.</translation>
    </message>
    <message>
      <source>Its scale is {scale}, far from 1.</source>
      <translation>Jeho měřítko je {scale}, daleko od 1.</translation>
    </message>
    <message>
      <source>Jordan</source>
      <translation>Jordan</translation>
    </message>
    <message>
      <source>Kavrayskiy VII</source>
      <translation>Kavrajského VII</translation>
    </message>
    <message>
      <source>Keep</source>
      <translation>Uchovat</translation>
    </message>
    <message>
      <source>Keep the layers</source>
      <translation>Uchovat vrstvy</translation>
    </message>
    <message>
      <source>Keep the project's present CRS, {name}, because {reason}: {figure}.</source>
      <translation>Ponechte nynější SRS projektu, {name}, protože {reason}: {figure}.</translation>
    </message>
    <message>
      <source>Keep: save these layers to a GeoPackage</source>
      <translation>Uchovat: uložit tyto vrstvy do souboru GeoPackage</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Druh</translation>
    </message>
    <message>
      <source>Kind of height</source>
      <translation>Druh výšky</translation>
    </message>
    <message>
      <source>Křovák projection</source>
      <translation>Křovákovo zobrazení</translation>
    </message>
    <message>
      <source>Lambert azimuthal equal-area</source>
      <translation>Lambertovo azimutální plochojevné</translation>
    </message>
    <message>
      <source>Lambert conformal conic</source>
      <translation>Lambertovo konformní kuželové</translation>
    </message>
    <message>
      <source>Last edge</source>
      <translation>Poslední strana</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Zeměpisná šířka</translation>
    </message>
    <message>
      <source>Latitude of origin</source>
      <translation>Šířka počátku</translation>
    </message>
    <message>
      <source>Latitude of the cartographic pole</source>
      <translation>Šířka kartografického pólu</translation>
    </message>
    <message>
      <source>Latitude of the central point</source>
      <translation>Šířka centrálního bodu</translation>
    </message>
    <message>
      <source>Latitude of the centre</source>
      <translation>Šířka středu</translation>
    </message>
    <message>
      <source>Latitude of the origin</source>
      <translation>Šířka počátku</translation>
    </message>
    <message>
      <source>Latitude where the Gauss sphere is true to scale</source>
      <translation>Nezkreslená rovnoběžka Gaussovy koule</translation>
    </message>
    <message>
      <source>Layer to move</source>
      <translation>Přesouvaná vrstva</translation>
    </message>
    <message>
      <source>Layout</source>
      <translation>Tisk</translation>
    </message>
    <message>
      <source>Layout: make an A4 print layout of this map</source>
      <translation>Tisk: vytvořit z této mapy tiskové rozvržení A4</translation>
    </message>
    <message>
      <source>Least length distortion</source>
      <translation>Nejmenší délkové zkreslení</translation>
    </message>
    <message>
      <source>Least squares</source>
      <translation>Nejmenší čtverce</translation>
    </message>
    <message>
      <source>Leave [[PRJ]] empty and run it again: the CRS and every other output can be had without it, and [[REPORT]] gives what to key in</source>
      <translation>Nechte [[PRJ]] prázdný a spusťte výpočet znovu: SRS i všechny ostatní výstupy lze získat bez něj a [[REPORT]] uvádí, co zadat ručně</translation>
    </message>
    <message>
      <source>Legend</source>
      <translation>Legenda</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Délka</translation>
    </message>
    <message>
      <source>Lengths are compared with the ellipsoid of each CRS.</source>
      <translation>Délky se porovnávají s elipsoidem každého SRS.</translation>
    </message>
    <message>
      <source>Lengths are compared with the ground, at {height} m above {ellipsoid}.</source>
      <translation>Délky se porovnávají s terénem ve výšce {height} m nad elipsoidem {ellipsoid}.</translation>
    </message>
    <message>
      <source>Lengths are in {unit}, areas in their squares, angles in {angles}, and t − T in arc seconds.</source>
      <translation>Jednotka délek: {unit}; plochy jsou v její druhé mocnině. Jednotka úhlů: {angles}; t − T je v úhlových vteřinách.</translation>
    </message>
    <message>
      <source>Lengths are off by {range} here.</source>
      <translation>Délkové zkreslení je zde {range}.</translation>
    </message>
    <message>
      <source>Lengths are off by {range}.</source>
      <translation>Délkové zkreslení je {range}.</translation>
    </message>
    <message>
      <source>Lengths are {range} times their true size here.</source>
      <translation>Délky jsou zde {range}násobkem skutečných.</translation>
    </message>
    <message>
      <source>Lengths are {range} times their true size.</source>
      <translation>Délky jsou {range}násobkem skutečných.</translation>
    </message>
    <message>
      <source>Lengths, areas and bearings</source>
      <translation>Délky, plochy a směrníky</translation>
    </message>
    <message>
      <source>Lengths: {range}</source>
      <translation>Délky: {range}</translation>
    </message>
    <message>
      <source>Level, at the height of the ground. Heights are set under Explore.</source>
      <translation>Vodorovně, ve výšce terénu. Výšky se zadávají na první kartě.</translation>
    </message>
    <message>
      <source>Levels</source>
      <translation>Hladiny</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>Linie</translation>
    </message>
    <message>
      <source>Line scale</source>
      <translation>Měřítko linie</translation>
    </message>
    <message>
      <source>Lines are within {metres} m of the true curves, on the map.</source>
      <translation>Čáry se na mapě liší od skutečných křivek nejvýše o {metres} m.</translation>
    </message>
    <message>
      <source>Lines or polygons</source>
      <translation>Linie nebo polygony</translation>
    </message>
    <message>
      <source>Local {axis} ({unit}) =</source>
      <translation>Místní {axis} ({unit}) =</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Zeměpisná délka</translation>
    </message>
    <message>
      <source>Longitude and latitude</source>
      <translation>Zeměpisná délka a šířka</translation>
    </message>
    <message>
      <source>Longitude from {meridian}</source>
      <translation>Délka od poledníku {meridian}</translation>
    </message>
    <message>
      <source>Longitude of the cartographic pole</source>
      <translation>Délka kartografického pólu</translation>
    </message>
    <message>
      <source>Longitude of the central point</source>
      <translation>Délka centrálního bodu</translation>
    </message>
    <message>
      <source>Longitude of the centre</source>
      <translation>Délka středu</translation>
    </message>
    <message>
      <source>Look at “{measure}” ({field}) instead.</source>
      <translation>Podívejte se raději na „{measure}“ ({field}).</translation>
    </message>
    <message>
      <source>Major axis</source>
      <translation>Hlavní osa</translation>
    </message>
    <message>
      <source>Make a CRS whose combined factor is 1 at the pinned place.</source>
      <translation>Vytvořit SRS, jehož kombinované měřítko je v připnutém místě rovno 1.</translation>
    </message>
    <message>
      <source>Make a site grid here…</source>
      <translation>Vytvořit zde místní soustavu…</translation>
    </message>
    <message>
      <source>Make the CRS under study the project's CRS</source>
      <translation>Nastavit zkoumaný SRS jako SRS projektu</translation>
    </message>
    <message>
      <source>Make this the project's CRS.</source>
      <translation>Nastaví jej jako SRS projektu.</translation>
    </message>
    <message>
      <source>Make “{crs}” the project's CRS?</source>
      <translation>Nastavit „{crs}“ jako SRS projektu?</translation>
    </message>
    <message>
      <source>Makes a CRS of a projected one that is scaled to the ground, and may be translated and rotated.</source>
      <translation>Z rovinného SRS vytvoří SRS zvětšený na úroveň terénu, případně posunutý a pootočený.</translation>
    </message>
    <message>
      <source>Makes a CRS of a site's own coordinates, from points that are known both in them and on the map.</source>
      <translation>Vytvoří SRS z vlastních souřadnic lokality, podle bodů známých v nich i v mapě.</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Příručka</translation>
    </message>
    <message>
      <source>Map CRS</source>
      <translation>SRS mapy</translation>
    </message>
    <message>
      <source>Map projections for {territory}</source>
      <translation>Kartografická zobrazení pro území {territory}</translation>
    </message>
    <message>
      <source>Mask beyond the edge</source>
      <translation>Maska za okrajem</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>Maximum</translation>
    </message>
    <message>
      <source>Maximum angular distortion</source>
      <translation>Největší úhlové zkreslení</translation>
    </message>
    <message>
      <source>Maximum error</source>
      <translation>Maximální chyba</translation>
    </message>
    <message>
      <source>Maximum scale</source>
      <translation>Maximální měřítko</translation>
    </message>
    <message>
      <source>Mean angular distortion</source>
      <translation>Průměrné úhlové zkreslení</translation>
    </message>
    <message>
      <source>Mean error</source>
      <translation>Průměrná chyba</translation>
    </message>
    <message>
      <source>Measure</source>
      <translation>Veličina</translation>
    </message>
    <message>
      <source>Measure a line on the map.</source>
      <translation>Změřit linii v mapě.</translation>
    </message>
    <message>
      <source>Measure a polygon on the map.</source>
      <translation>Změřit polygon v mapě.</translation>
    </message>
    <message>
      <source>Measures</source>
      <translation>Veličiny</translation>
    </message>
    <message>
      <source>Measure|verb</source>
      <translation>Měření</translation>
    </message>
    <message>
      <source>Measuring on the ground…</source>
      <translation>Měří se v terénu…</translation>
    </message>
    <message>
      <source>Mercator</source>
      <translation>Mercatorovo</translation>
    </message>
    <message>
      <source>Meridian</source>
      <translation>Poledník</translation>
    </message>
    <message>
      <source>Meridian convergence</source>
      <translation>Meridiánová konvergence</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Metoda</translation>
    </message>
    <message>
      <source>Metres</source>
      <translation>Metry</translation>
    </message>
    <message>
      <source>Miller cylindrical</source>
      <translation>Millerovo válcové</translation>
    </message>
    <message>
      <source>Minimax (smallest maximum error)</source>
      <translation>Minimax (nejmenší maximální chyba)</translation>
    </message>
    <message>
      <source>Minimum</source>
      <translation>Minimum</translation>
    </message>
    <message>
      <source>Minimum scale</source>
      <translation>Minimální měřítko</translation>
    </message>
    <message>
      <source>Misfit over the site</source>
      <translation>Odchylka v lokalitě</translation>
    </message>
    <message>
      <source>Model Designer</source>
      <translation>Návrhář modelů</translation>
    </message>
    <message>
      <source>Mollweide</source>
      <translation>Mollweidovo</translation>
    </message>
    <message>
      <source>More</source>
      <translation>Další</translation>
    </message>
    <message>
      <source>More parameters</source>
      <translation>Další parametry</translation>
    </message>
    <message>
      <source>Most nearly conformal</source>
      <translation>Nejblíže konformnímu</translation>
    </message>
    <message>
      <source>Most of the view is outside the area of use of {crs}.</source>
      <translation>Většina výřezu leží mimo oblast použití systému {crs}.</translation>
    </message>
    <message>
      <source>Moves a layer from one survey network onto another, through points that are known in both.</source>
      <translation>Přesune vrstvu z jedné geodetické sítě do druhé pomocí bodů známých v obou.</translation>
    </message>
    <message>
      <source>Moves a layer to another ellipsoid, so that each point keeps its distance and azimuth from a central point.</source>
      <translation>Převede vrstvu na jiný elipsoid tak, že si každý bod zachová vzdálenost a azimut od centrálního bodu.</translation>
    </message>
    <message>
      <source>NGS's rule of 90% of the people, 75% of the towns and 50% of the area does not hold.</source>
      <translation>Pravidlo NGS o 90 % obyvatel, 75 % obcí a 50 % plochy splněno není.</translation>
    </message>
    <message>
      <source>NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds as far as it was judged.</source>
      <translation>Pravidlo NGS o 90 % obyvatel, 75 % obcí a 50 % plochy je splněno, pokud je bylo možné posoudit.</translation>
    </message>
    <message>
      <source>NGS's rule of 90% of the people, 75% of the towns and 50% of the area holds.</source>
      <translation>Pravidlo NGS o 90 % obyvatel, 75 % obcí a 50 % plochy je splněno.</translation>
    </message>
    <message>
      <source>Name of the CRS</source>
      <translation>Název SRS</translation>
    </message>
    <message>
      <source>Natural Earth</source>
      <translation>Natural Earth</translation>
    </message>
    <message>
      <source>Nearly conformal.</source>
      <translation>Přibližně konformní.</translation>
    </message>
    <message>
      <source>Nearly equal-area.</source>
      <translation>Přibližně plochojevné.</translation>
    </message>
    <message>
      <source>Neatline</source>
      <translation>Rám mapy</translation>
    </message>
    <message>
      <source>New easting of the origin</source>
      <translation>Nová východní souřadnice počátku</translation>
    </message>
    <message>
      <source>New ellipsoid</source>
      <translation>Nový elipsoid</translation>
    </message>
    <message>
      <source>New northing of the origin</source>
      <translation>Nová severní souřadnice počátku</translation>
    </message>
    <message>
      <source>No CRS that QGIS reads gives this grid on {base}. Choose a simpler [[BASE_CRS]], such as a zone of UTM.</source>
      <translation>Žádný SRS, který QGIS přečte, nedává tuto soustavu nad {base}. Zvolte jednodušší [[BASE_CRS]], například pás UTM.</translation>
    </message>
    <message>
      <source>No CRS that serves the chosen [[PURPOSE]] covers the territory.</source>
      <translation>Území nepokrývá žádný SRS, který vyhovuje zvolenému parametru [[PURPOSE]].</translation>
    </message>
    <message>
      <source>No candidate covers the territory.</source>
      <translation>Žádný kandidát území nepokrývá.</translation>
    </message>
    <message>
      <source>No datum shift is applied first, since finding it is the point. The residuals and RMS are those of the four constants, before the affine step.</source>
      <translation>Předem se neprovádí žádná transformace datumu, protože právě tu hledáme. Odchylky a RMS patří ke čtyřem konstantám, před afinním krokem.</translation>
    </message>
    <message>
      <source>No datum shift is known here, so none was applied ({name}). Places may be off by 100 m or more.</source>
      <translation>Zde není známa žádná transformace datumu, a proto žádná nebyla použita ({name}). Poloha může být chybná o 100 m i více.</translation>
    </message>
    <message>
      <source>No family can. Choose a smaller territory, or a projection for world maps.</source>
      <translation>Nevyhoví žádná rodina. Zvolte menší území nebo zobrazení pro mapy světa.</translation>
    </message>
    <message>
      <source>No ground has a height of {height} m.</source>
      <translation>Žádný terén nemá výšku {height} m.</translation>
    </message>
    <message>
      <source>No height</source>
      <translation>Bez výšky</translation>
    </message>
    <message>
      <source>No height here.</source>
      <translation>Zde není výška.</translation>
    </message>
    <message>
      <source>No height of the site would explain that.</source>
      <translation>To by nevysvětlila žádná výška lokality.</translation>
    </message>
    <message>
      <source>No heights are given, so the fields for the ground are NULL.</source>
      <translation>Nejsou zadány výšky, a pole pro terén jsou proto NULL.</translation>
    </message>
    <message>
      <source>No heights were given, so the distortion on the ground is not known.</source>
      <translation>Nebyly zadány výšky, takže zkreslení v terénu není známo.</translation>
    </message>
    <message>
      <source>No level falls within the range of the measure here, which is {range}. Check the unit.</source>
      <translation>Žádná hladina nespadá do zdejšího rozsahu veličiny, který je {range}. Zkontrolujte jednotku.</translation>
    </message>
    <message>
      <source>No lines can be drawn here.</source>
      <translation>Zde nelze vykreslit žádné čáry.</translation>
    </message>
    <message>
      <source>No multiple of the spacing has a height here. Choose a smaller spacing.</source>
      <translation>Žádný násobek rozestupu zde nemá výšku. Zvolte menší rozestup.</translation>
    </message>
    <message>
      <source>No multiple of the spacing lies on the map here. Choose a smaller spacing.</source>
      <translation>Zde na mapě neleží žádný násobek rozestupu. Zvolte menší rozestup.</translation>
    </message>
    <message>
      <source>No point of {name} is on the map of its CRS, {crs}. Check that CRS.</source>
      <translation>Žádný bod z {name} neleží v mapě svého SRS, {crs}. Zkontrolujte tento SRS.</translation>
    </message>
    <message>
      <source>No shape is then smeared across the map, and long edges bend. The output is a multi type.</source>
      <translation>Žádný tvar se pak neroztáhne přes mapu a dlouhé hrany se zakřiví. Výstup má vícedílnou geometrii.</translation>
    </message>
    <message>
      <source>No single point accounts for that. Check the residuals, or add points.</source>
      <translation>Žádný jednotlivý bod to nevysvětluje. Zkontrolujte odchylky, nebo přidejte body.</translation>
    </message>
    <message>
      <source>No vertex of the territory has a plausible Z.</source>
      <translation>Žádný lomový bod území nemá věrohodné Z.</translation>
    </message>
    <message>
      <source>Nominal scale 1 : {nominal}. At the map's centre, the true scale along the parallel is 1 : {true}, and the meridian convergence is {angle}.</source>
      <translation>Jmenovité měřítko 1 : {nominal}. Ve středu mapy je skutečné měřítko podél rovnoběžky 1 : {true} a meridiánová konvergence {angle}.</translation>
    </message>
    <message>
      <source>Nominal scale 1 : {nominal}. On the territory, at {place}, the true scale along the parallel is 1 : {true}, and the meridian convergence is {angle}.</source>
      <translation>Jmenovité měřítko 1 : {nominal}. Na území, v bodě {place}, je skutečné měřítko podél rovnoběžky 1 : {true} a meridiánová konvergence {angle}.</translation>
    </message>
    <message>
      <source>North</source>
      <translation>Sever</translation>
    </message>
    <message>
      <source>Northing</source>
      <translation>Sever</translation>
    </message>
    <message>
      <source>Nothing is selected in {layer}.</source>
      <translation>Ve vrstvě {layer} není nic vybráno.</translation>
    </message>
    <message>
      <source>Nothing is ticked in the dock. Tick what is to be drawn, and try again.</source>
      <translation>V panelu není nic zaškrtnuto. Zaškrtněte, co se má kreslit, a zkuste to znovu.</translation>
    </message>
    <message>
      <source>Nádeník projection</source>
      <translation>Nádeníkovo zobrazení</translation>
    </message>
    <message>
      <source>Oblique conformal conic</source>
      <translation>Konformní kuželové v obecné poloze</translation>
    </message>
    <message>
      <source>Ocean</source>
      <translation>Oceán</translation>
    </message>
    <message>
      <source>Of the geodesic at the edge's start, clockwise from true north.</source>
      <translation>Geodetické čáry na začátku strany, od zeměpisného severu po směru hodinových ručiček.</translation>
    </message>
    <message>
      <source>Of the straight line, clockwise from grid north.</source>
      <translation>Přímé spojnice, od severu souřadnicové sítě po směru hodinových ručiček.</translation>
    </message>
    <message>
      <source>Of the towns, {count} lie outside the territory.</source>
      <translation>Z obcí jich {count} leží mimo území.</translation>
    </message>
    <message>
      <source>Off the map.</source>
      <translation>Mimo mapu.</translation>
    </message>
    <message>
      <source>Old ellipsoid, if not the layer's</source>
      <translation>Původní elipsoid, není-li to elipsoid vrstvy</translation>
    </message>
    <message>
      <source>On a map in {target}, QGIS gives this CRS another datum shift than it gives {base}, so their layers lie {distance} m apart. Choose the same one for both in Project ▸ Properties ▸ Transformations, or keep the map in one of the two.</source>
      <translation>V mapě v {target} dává QGIS tomuto SRS jinou transformaci data než {base}, takže jejich vrstvy leží {distance} m od sebe. Zvolte pro oba stejnou v Projekt ▸ Vlastnosti ▸ Transformace, nebo mějte mapu v jednom z nich.</translation>
    </message>
    <message>
      <source>On the ellipsoid</source>
      <translation>Na elipsoidu</translation>
    </message>
    <message>
      <source>On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.</source>
      <translation>Na elipsoidu se délky liší nejvýše o {worst}, se střední kvadratickou chybou {rms} a průměrem {mean}.</translation>
    </message>
    <message>
      <source>On the ellipsoid, lengths are off by at most {worst}, with an RMS of {rms}.</source>
      <translation>Na elipsoidu se délky liší nejvýše o {worst}, se střední kvadratickou chybou {rms}.</translation>
    </message>
    <message>
      <source>On the grid</source>
      <translation>V rovině zobrazení</translation>
    </message>
    <message>
      <source>On the ground</source>
      <translation>V terénu</translation>
    </message>
    <message>
      <source>On the ground, lengths are off by at most {worst}, with an RMS of {rms} and a mean of {mean}.</source>
      <translation>V terénu se délky liší nejvýše o {worst}, se střední kvadratickou chybou {rms} a průměrem {mean}.</translation>
    </message>
    <message>
      <source>On the ground, lengths are off by at most {worst}, with an RMS of {rms}.</source>
      <translation>V terénu se délky liší nejvýše o {worst}, se střední kvadratickou chybou {rms}.</translation>
    </message>
    <message>
      <source>On the ground, lengths are off by {range}.</source>
      <translation>V terénu je délkové zkreslení {range}.</translation>
    </message>
    <message>
      <source>On the ground, lengths are off by {range}; {share}% of the area is within ±{tolerance}.</source>
      <translation>V terénu je délkové zkreslení {range}; {share} % plochy je do ±{tolerance}.</translation>
    </message>
    <message>
      <source>On the ground, lengths are {range} times their true size.</source>
      <translation>Délky jsou {range}násobkem skutečných v terénu.</translation>
    </message>
    <message>
      <source>One height for all of the ground.</source>
      <translation>Jedna výška pro celý terén.</translation>
    </message>
    <message>
      <source>One height for the whole map, or a DEM of the project.</source>
      <translation>Jedna výška pro celou mapu, nebo DMT z projektu.</translation>
    </message>
    <message>
      <source>One height for the whole map, such as 255 or 5280 ft.</source>
      <translation>Jedna výška pro celou mapu, například 255 nebo 5280 ft.</translation>
    </message>
    <message>
      <source>One network is a mirror image of the other. Check the order and the signs of the axes.</source>
      <translation>Jedna síť je zrcadlovým obrazem druhé. Zkontrolujte pořadí a znaménka os.</translation>
    </message>
    <message>
      <source>One row for CRSs that are the same projection</source>
      <translation>Jeden řádek pro SRS, které jsou týmž zobrazením</translation>
    </message>
    <message>
      <source>One term</source>
      <translation>Jeden člen</translation>
    </message>
    <message>
      <source>One value for all the points. Leave it at zero on an ellipsoid that stands for sea level, such as Bessel's in S-JTSK.</source>
      <translation>Jedna hodnota pro všechny body. Na elipsoidu, který zastupuje hladinu moře, jako Besselův v S-JTSK, ponechte nulu.</translation>
    </message>
    <message>
      <source>Open a Copy in the Model Designer…</source>
      <translation>Otevřít kopii v návrháři modelů…</translation>
    </message>
    <message>
      <source>Open {path} in the Model Designer, and save it under a name of your own.</source>
      <translation>Otevřete {path} v návrháři modelů a uložte jej pod vlastním názvem.</translation>
    </message>
    <message>
      <source>Optimal conformal</source>
      <translation>Optimální konformní</translation>
    </message>
    <message>
      <source>Origin to scale and rotate about (empty: the grid's own)</source>
      <translation>Počátek pro změnu měřítka a pootočení (prázdné: počátek soustavy)</translation>
    </message>
    <message>
      <source>Orthographic (globe)</source>
      <translation>Ortografické (glóbus)</translation>
    </message>
    <message>
      <source>Orthometric (above sea level, levelled)</source>
      <translation>Nadmořské (ortometrické, nivelované)</translation>
    </message>
    <message>
      <source>Orthometric height above sea level (m)</source>
      <translation>Ortometrická (nadmořská) výška (m)</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Ostatní</translation>
    </message>
    <message>
      <source>Outliers that are in the fit: {ids}.</source>
      <translation>Odlehlé body zahrnuté do vyrovnání: {ids}.</translation>
    </message>
    <message>
      <source>Outline of the map</source>
      <translation>Obrys mapy</translation>
    </message>
    <message>
      <source>Over so large a territory, its poles and its far edges decide this ranking. The Airy–Kavrayskiy criterion suits it better.</source>
      <translation>Na tak velkém území rozhodují o pořadí jeho póly a vzdálené okraje. Lépe se hodí kritérium Airyho–Kavrajského.</translation>
    </message>
    <message>
      <source>Over the site, the grid is true to the ground at a height of {low} m above the ellipsoid.</source>
      <translation>V lokalitě odpovídá síť terénu ve výšce {low} m nad elipsoidem.</translation>
    </message>
    <message>
      <source>Over the site, the grid is true to the ground at heights of {low} to {high} m above the ellipsoid.</source>
      <translation>V lokalitě odpovídá síť terénu ve výškách {low} až {high} m nad elipsoidem.</translation>
    </message>
    <message>
      <source>Over the site, the new coordinates differ from the base's by {least} to {most}.</source>
      <translation>V lokalitě se nové souřadnice liší od výchozích o {least} až {most}.</translation>
    </message>
    <message>
      <source>PROJ cannot read its definition</source>
      <translation>PROJ nedokáže přečíst jeho definici</translation>
    </message>
    <message>
      <source>PROJ refuses its parameters: {reason}</source>
      <translation>PROJ odmítá jeho parametry: {reason}</translation>
    </message>
    <message>
      <source>PROJ reserves the name “{wanted}”, so the CRS is named “{stored}”.</source>
      <translation>Název „{wanted}“ si vyhrazuje PROJ, a tak se SRS jmenuje „{stored}“.</translation>
    </message>
    <message>
      <source>Parallel</source>
      <translation>Rovnoběžka</translation>
    </message>
    <message>
      <source>Parameter</source>
      <translation>Parametr</translation>
    </message>
    <message>
      <source>Part of it has no height.</source>
      <translation>Část nemá výšku.</translation>
    </message>
    <message>
      <source>Part of it is off the map.</source>
      <translation>Část leží mimo mapu.</translation>
    </message>
    <message>
      <source>Part of the territory is off its map, or at a singular point.</source>
      <translation>Část území leží mimo jeho mapu nebo v singulárním bodě.</translation>
    </message>
    <message>
      <source>Part of the territory is off the map of its own CRS, {crs}.</source>
      <translation>Část území leží mimo mapu svého vlastního systému {crs}.</translation>
    </message>
    <message>
      <source>Passed over. {reason}</source>
      <translation>Nedoporučuje se. {reason}</translation>
    </message>
    <message>
      <source>Patterson cylindrical</source>
      <translation>Pattersonovo válcové</translation>
    </message>
    <message>
      <source>People</source>
      <translation>Obyvatelé</translation>
    </message>
    <message>
      <source>Perimeter</source>
      <translation>Obvod</translation>
    </message>
    <message>
      <source>Pick the centre on the map</source>
      <translation>Vybrat střed v mapě</translation>
    </message>
    <message>
      <source>Pin</source>
      <translation>Připnout</translation>
    </message>
    <message>
      <source>Pixels across</source>
      <translation>Počet pixelů na šířku</translation>
    </message>
    <message>
      <source>Pixels for which {name} has no height: {count}. Their combined factor has no data.</source>
      <translation>Pixely, pro něž {name} nemá výšku: {count}. Jejich kombinované měřítko je bez dat.</translation>
    </message>
    <message>
      <source>Plugins menu</source>
      <translation>Nabídka Zásuvné moduly</translation>
    </message>
    <message>
      <source>Point</source>
      <translation>Bod</translation>
    </message>
    <message>
      <source>Point at the map.</source>
      <translation>Ukažte do mapy.</translation>
    </message>
    <message>
      <source>Point “{id}” is an outlier: it is {length} m from the fit of the good points. Check its coordinates and id.</source>
      <translation>Bod „{id}“ je odlehlý: od připojení podle správných bodů se liší o {length} m. Zkontrolujte jeho souřadnice a identifikátor.</translation>
    </message>
    <message>
      <source>Point “{id}” lies {gap} from the others, and misses their fit by {misfit}.</source>
      <translation>Bod „{id}“ leží {gap} od ostatních a od jejich vyrovnání se odchyluje o {misfit}.</translation>
    </message>
    <message>
      <source>Points in the site's coordinates</source>
      <translation>Body v místních souřadnicích</translation>
    </message>
    <message>
      <source>Points of {name} with no id or no position, which are left out: {count}.</source>
      <translation>Počet vynechaných bodů vrstvy {name} bez identifikátoru nebo bez polohy: {count}.</translation>
    </message>
    <message>
      <source>Pole as a point, true on the first parallel</source>
      <translation>Pól jako bod, nezkreslená první rovnoběžka</translation>
    </message>
    <message>
      <source>Polygon</source>
      <translation>Polygon</translation>
    </message>
    <message>
      <source>Polygons that are not valid, such as those that cross themselves: {count}. Their areas may be wrong; run Check validity.</source>
      <translation>Neplatné polygony, například ty, které protínají samy sebe: {count}. Jejich plochy mohou být chybné; spusťte Zkontrolovat platnost.</translation>
    </message>
    <message>
      <source>Polygons, lines or points, in any CRS.</source>
      <translation>Polygony, linie nebo body v libovolném SRS.</translation>
    </message>
    <message>
      <source>Population of the towns</source>
      <translation>Počet obyvatel obcí</translation>
    </message>
    <message>
      <source>Prime meridian</source>
      <translation>Základní poledník</translation>
    </message>
    <message>
      <source>Principal axes</source>
      <translation>Hlavní osy</translation>
    </message>
    <message>
      <source>Probably wrong, and in the fit: {ids}.</source>
      <translation>Pravděpodobně chybné, a zahrnuté do vyrovnání: {ids}.</translation>
    </message>
    <message>
      <source>Projected</source>
      <translation>Zobrazeno</translation>
    </message>
    <message>
      <source>Projected CRS to fit to</source>
      <translation>Rovinný SRS, v němž se vyrovnává</translation>
    </message>
    <message>
      <source>Projected CRS to scale</source>
      <translation>Rovinný SRS, jehož měřítko se mění</translation>
    </message>
    <message>
      <source>Projected layer</source>
      <translation>Zobrazená vrstva</translation>
    </message>
    <message>
      <source>Projection Lab's own</source>
      <translation>Vlastní zobrazení Projection Lab</translation>
    </message>
    <message>
      <source>Projection Lab: show the selected map's own distortion, as the dock is set</source>
      <translation>Projection Lab: zobrazit vlastní zkreslení vybrané mapy podle nastavení panelu</translation>
    </message>
    <message>
      <source>Projection Lab: show this map's distortion</source>
      <translation>Projection Lab: ukázat zkreslení této mapy</translation>
    </message>
    <message>
      <source>Projection file</source>
      <translation>Soubor zobrazení</translation>
    </message>
    <message>
      <source>Projections</source>
      <translation>Zobrazení</translation>
    </message>
    <message>
      <source>Projects a layer by Křovák's oblique conformal cone, with any scale factor, pole and parallel.</source>
      <translation>Zobrazí vrstvu Křovákovým konformním kuželovým zobrazením v obecné poloze, s libovolným měřítkem, pólem a rovnoběžkou.</translation>
    </message>
    <message>
      <source>Projects a layer by Nádeník's refinement of Šmahel's projection, for a roughly round territory.</source>
      <translation>Zobrazí vrstvu Nádeníkovým zpřesněním Šmahelova zobrazení, pro území zhruba kruhového tvaru.</translation>
    </message>
    <message>
      <source>Projects a layer by the Gauss–Krüger (transverse Mercator) projection, exact or as a truncated series.</source>
      <translation>Zobrazí vrstvu Gaussovým–Krügerovým (příčným Mercatorovým) zobrazením, přesně nebo zkrácenými řadami.</translation>
    </message>
    <message>
      <source>Projects a layer by Šmahel's nearly conformal projection, which suits a roughly round territory.</source>
      <translation>Zobrazí vrstvu Šmahelovým přibližně konformním zobrazením, které se hodí pro území zhruba kruhového tvaru.</translation>
    </message>
    <message>
      <source>Projects a layer onto a cone about the Earth's axis, which suits a territory that runs east and west.</source>
      <translation>Zobrazí vrstvu na kužel v normální poloze, což se hodí pro území protažené od západu k východu.</translation>
    </message>
    <message>
      <source>Purpose</source>
      <translation>Účel</translation>
    </message>
    <message>
      <source>QGIS cannot draw a map in this projection, so its distortion is drawn on the project's map.</source>
      <translation>QGIS neumí v tomto zobrazení nakreslit mapu, proto se jeho zkreslení kreslí do mapy projektu.</translation>
    </message>
    <message>
      <source>QGIS cannot transform the truncated series, so that output does not overlay other layers. Projection Lab recognises its CRS, also after saving to GeoPackage: “unproject” takes the layer back, and the distortion algorithms draw its distortion over a map in any other CRS.</source>
      <translation>QGIS zkrácené řady transformovat neumí, takže se takový výstup nekryje s ostatními vrstvami. Projection Lab jeho SRS pozná i po uložení do souboru GeoPackage: „unproject“ převede vrstvu zpět a algoritmy zkreslení vykreslí jeho zkreslení na mapě v libovolném jiném SRS.</translation>
    </message>
    <message>
      <source>QGIS cannot transform this projection, so the output does not overlay other layers. Projection Lab recognises its CRS, also after saving to GeoPackage: “unproject” takes the layer back, and the distortion algorithms draw its distortion over a map in any other CRS.</source>
      <translation>QGIS toto zobrazení transformovat neumí, takže se výstup nekryje s ostatními vrstvami. Projection Lab jeho SRS pozná i po uložení do souboru GeoPackage: „unproject“ převede vrstvu zpět a algoritmy zkreslení vykreslí jeho zkreslení na mapě v libovolném jiném SRS.</translation>
    </message>
    <message>
      <source>QGIS cannot transform this projection, so the output will not overlay other layers. Projection Lab's algorithms can read it, and “Back to longitude and latitude” undoes it.</source>
      <translation>QGIS toto zobrazení transformovat neumí, takže se výstup nebude krýt s ostatními vrstvami. Algoritmy Projection Lab jej přečtou a „Zpět na zeměpisné souřadnice“ jej převede zpět.</translation>
    </message>
    <message>
      <source>QGIS could not save it among the custom CRSs.</source>
      <translation>QGIS jej nedokázal uložit mezi vlastní SRS.</translation>
    </message>
    <message>
      <source>QGIS does not know this CRS.</source>
      <translation>QGIS tento SRS nezná.</translation>
    </message>
    <message>
      <source>QGIS has a more accurate datum shift for part of the layer: “{better}”, good to {accuracy}.</source>
      <translation>QGIS má pro část vrstvy přesnější transformaci datumu: „{better}“ s přesností {accuracy}.</translation>
    </message>
    <message>
      <source>QGIS has a more accurate datum shift for this place: “{better}”, good to {accuracy}.</source>
      <translation>QGIS má pro toto místo přesnější transformaci datumu: „{better}“ s přesností {accuracy}.</translation>
    </message>
    <message>
      <source>QGIS reads a planetocentric CRS with the latitude as x, and so does this algorithm. Most files have the longitude first: then run Swap X and Y coordinates before this.</source>
      <translation>QGIS čte planetocentrický SRS se zeměpisnou šířkou jako x, a tento algoritmus také. Většina souborů má jako první délku: pak předtím spusťte Prohodit souřadnice X a Y.</translation>
    </message>
    <message>
      <source>QGIS subtracts this method's false easting and northing from the westing and the southing. If your software adds them, change both signs.</source>
      <translation>QGIS u této metody odečítá posuny počátku od západní a jižní souřadnice. Pokud je váš program přičítá, změňte obě znaménka.</translation>
    </message>
    <message>
      <source>QGIS's own transform to this CRS differs from the output by up to {distance} m, so the two may not overlay exactly. It chooses another datum shift or epoch, or PROJ's formula fails this far from the centre.</source>
      <translation>Vlastní transformace QGIS do tohoto SRS se od výstupu liší až o {distance} m, takže se nemusí přesně krýt. QGIS volí jinou transformaci datumu či epochu, nebo vzorec knihovny PROJ tak daleko od středu selhává.</translation>
    </message>
    <message>
      <source>RMS</source>
      <translation>RMS</translation>
    </message>
    <message>
      <source>RMS error</source>
      <translation>Střední kvadratická chyba</translation>
    </message>
    <message>
      <source>RMS of the residuals (m)</source>
      <translation>RMS odchylek (m)</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>Poloměr</translation>
    </message>
    <message>
      <source>Radius (m)</source>
      <translation>Poloměr (m)</translation>
    </message>
    <message>
      <source>Radius of a sphere to use instead (m)</source>
      <translation>Poloměr koule místo elipsoidu (m)</translation>
    </message>
    <message>
      <source>Radius on the ground (m)</source>
      <translation>Poloměr na zemském povrchu (m)</translation>
    </message>
    <message>
      <source>Radius: {radius} m.</source>
      <translation>Poloměr: {radius} m.</translation>
    </message>
    <message>
      <source>Rank the CRSs meant for the territory, beside the best that can be designed for it.</source>
      <translation>Seřadí systémy určené pro toto území spolu s nejlepšími, jaké pro ně lze navrhnout.</translation>
    </message>
    <message>
      <source>Ranking</source>
      <translation>Pořadí</translation>
    </message>
    <message>
      <source>Ranks CRSs by how much they distort a territory, beside the best that could be designed.</source>
      <translation>Seřadí SRS podle toho, jak zkreslují území, spolu s nejlepšími, jaké lze navrhnout.</translation>
    </message>
    <message>
      <source>Ratio</source>
      <translation>Poměr</translation>
    </message>
    <message>
      <source>Recommended.</source>
      <translation>Doporučeno.</translation>
    </message>
    <message>
      <source>Remarks</source>
      <translation>Poznámky</translation>
    </message>
    <message>
      <source>Remote points that disagree with the others, and are in the fit: {ids}.</source>
      <translation>Vzdálené body, které nesouhlasí s ostatními a jsou zahrnuty do vyrovnání: {ids}.</translation>
    </message>
    <message>
      <source>Remove distortion</source>
      <translation>Odebrat zkreslení</translation>
    </message>
    <message>
      <source>Remove the sketch from the map.</source>
      <translation>Odstranit náčrt z mapy.</translation>
    </message>
    <message>
      <source>Removed from the map: {names}. Tick a box here to draw that again.</source>
      <translation>Odebráno z mapy: {names}. Zaškrtnutím políčka je vykreslíte znovu.</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Zpráva</translation>
    </message>
    <message>
      <source>Reproject and cut at the map's edges</source>
      <translation>Transformovat a oříznout na okrajích mapy</translation>
    </message>
    <message>
      <source>Reprojected</source>
      <translation>Transformováno</translation>
    </message>
    <message>
      <source>Reprojects a layer to any CRS, and cuts it where the map ends, so that no shape is smeared across it.</source>
      <translation>Převede vrstvu do libovolného SRS a ořízne ji tam, kde mapa končí, takže se přes ni žádný tvar neroztáhne.</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Odchylky</translation>
    </message>
    <message>
      <source>Rhumb lines</source>
      <translation>Loxodromy</translation>
    </message>
    <message>
      <source>Robinson</source>
      <translation>Robinsonovo</translation>
    </message>
    <message>
      <source>Rotation from the base grid (°)</source>
      <translation>Pootočení vůči výchozí soustavě (°)</translation>
    </message>
    <message>
      <source>Rotation of the azimuths, clockwise (″)</source>
      <translation>Pootočení azimutů po směru hodin (″)</translation>
    </message>
    <message>
      <source>Rotation, added to every bearing</source>
      <translation>Pootočení přičtené ke každému směrníku</translation>
    </message>
    <message>
      <source>Rule</source>
      <translation>Pravidlo</translation>
    </message>
    <message>
      <source>Save .prj…</source>
      <translation>Uložit .prj…</translation>
    </message>
    <message>
      <source>Save as user CRS</source>
      <translation>Uložit jako vlastní SRS</translation>
    </message>
    <message>
      <source>Save it as a user CRS, or QGIS calls it “Unknown CRS”</source>
      <translation>Uložit jako uživatelský SRS, jinak jej QGIS nazve „Neznámý SRS“</translation>
    </message>
    <message>
      <source>Save report…</source>
      <translation>Uložit zprávu…</translation>
    </message>
    <message>
      <source>Save the CRS under study as a user CRS</source>
      <translation>Uložit zkoumaný SRS jako uživatelský</translation>
    </message>
    <message>
      <source>Saved as {code}, {name}.</source>
      <translation>Uloženo jako {code}, {name}.</translation>
    </message>
    <message>
      <source>Saved as {code}, {name}. “{taken}” is the earlier one.</source>
      <translation>Uloženo jako {code}, {name}. „{taken}“ je ten dřívější.</translation>
    </message>
    <message>
      <source>Saved as {path}.</source>
      <translation>Uloženo jako {path}.</translation>
    </message>
    <message>
      <source>Say what the map is for: a conformal one keeps shapes, and an equal-area one keeps sizes. For a continent or the world, choose the Airy–Kavrayskiy criterion, which weighs areas and angles alike.</source>
      <translation>Uveďte, k čemu mapa slouží: konformní zachovává tvary, plochojevná velikosti. Pro světadíl nebo svět zvolte kritérium Airyho–Kavrajského, které váží plochy i úhly stejně.</translation>
    </message>
    <message>
      <source>Scale a grid to the ground</source>
      <translation>Převést soustavu na úroveň terénu</translation>
    </message>
    <message>
      <source>Scale along the meridian</source>
      <translation>Délkové zkreslení v poledníku</translation>
    </message>
    <message>
      <source>Scale along the parallel</source>
      <translation>Délkové zkreslení v rovnoběžce</translation>
    </message>
    <message>
      <source>Scale bar</source>
      <translation>Grafické měřítko</translation>
    </message>
    <message>
      <source>Scale factor</source>
      <translation>Měřítkový faktor</translation>
    </message>
    <message>
      <source>Scale, local over base</source>
      <translation>Měřítko, místní ku výchozímu</translation>
    </message>
    <message>
      <source>Scales are ratios and angles are degrees. Pixels off the map have no data.</source>
      <translation>Zkreslení jsou poměry a úhly jsou ve stupních. Pixely mimo mapu jsou bez dat.</translation>
    </message>
    <message>
      <source>Second parallel or edge</source>
      <translation>2. rovnoběžka či okraj</translation>
    </message>
    <message>
      <source>Second standard parallel</source>
      <translation>Druhá základní rovnoběžka</translation>
    </message>
    <message>
      <source>See {features}.</source>
      <translation>Viz {features}.</translation>
    </message>
    <message>
      <source>Segments</source>
      <translation>Úseky</translation>
    </message>
    <message>
      <source>Segments has a line for each edge. bearing is that of the straight line, clockwise from grid north. azimuth and azim_back are those of the geodesic at its start and back from its end, from true north, and converg is the meridian convergence at the start. arc_chord and arc_back are the arc-to-chord corrections t − T at the two ends, always in arc seconds.</source>
      <translation>Úseky mají jednu linii pro každou stranu. bearing je směrník přímé spojnice, od severu souřadnicové sítě po směru hodinových ručiček. azimuth a azim_back jsou azimuty geodetické čáry na jejím začátku a zpět z jejího konce, od zeměpisného severu, a converg je meridiánová konvergence na začátku. arc_chord a arc_back jsou směrové korekce t − T na obou koncích, vždy v úhlových vteřinách.</translation>
    </message>
    <message>
      <source>Select a map first.</source>
      <translation>Nejprve vyberte mapu.</translation>
    </message>
    <message>
      <source>Select two or more maps first. Hold Shift to add one to the selection.</source>
      <translation>Nejprve vyberte alespoň dvě mapy. Další přidáte do výběru s klávesou Shift.</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>Pouze vybrané prvky</translation>
    </message>
    <message>
      <source>Semi-major axis of the new ellipsoid (m)</source>
      <translation>Hlavní poloosa nového elipsoidu (m)</translation>
    </message>
    <message>
      <source>Separated by semicolons or spaces. They override the interval.</source>
      <translation>Oddělené středníky nebo mezerami. Mají přednost před intervalem.</translation>
    </message>
    <message>
      <source>Set [[CRS]] to the projected CRS that you work in, such as the project's: {project}.</source>
      <translation>Nastavte [[CRS]] na rovinný SRS, ve kterém pracujete, například na SRS projektu: {project}.</translation>
    </message>
    <message>
      <source>Set [[CRS]] to the projected CRS that you work in.</source>
      <translation>Nastavte [[CRS]] na rovinný SRS, ve kterém pracujete.</translation>
    </message>
    <message>
      <source>Set [[CRS]] to the projected CRS that you work in. The project's, {project}, is geographic too.</source>
      <translation>Nastavte [[CRS]] na rovinný SRS, ve kterém pracujete. SRS projektu, {project}, je také zeměpisný.</translation>
    </message>
    <message>
      <source>Set [[FAMILY]] to “{family}”, which can.</source>
      <translation>Nastavte [[FAMILY]] na „{family}“, která vyhovět může.</translation>
    </message>
    <message>
      <source>Set [[HEIGHT_UNIT]] to say which.</source>
      <translation>Určete jednotku v poli [[HEIGHT_UNIT]].</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>Tvar</translation>
    </message>
    <message>
      <source>Shapes are cut at the antimeridian wherever the projection puts it, at interruptions and at a globe's horizon. Parts that were split at 180° are joined where the map is whole, as on a map of the Pacific. Long edges get the vertices that they need to bend. All else gets the coordinates of Reproject layer.</source>
      <translation>Tvary se rozdělí na okrajovém poledníku, ať jej zobrazení klade kamkoli, v zářezech dělených map a na obzoru glóbu. Části rozdělené na 180° se spojí tam, kde je mapa souvislá, jako na mapě Tichého oceánu. Dlouhé hrany dostanou lomové body potřebné k zakřivení. Vše ostatní dostane stejné souřadnice jako při změně projekce vrstvy v QGIS.</translation>
    </message>
    <message>
      <source>Share of the territory within each error</source>
      <translation>Podíl území, kde chyba nepřekročí danou mez</translation>
    </message>
    <message>
      <source>Share of the towns within the tolerance</source>
      <translation>Podíl obcí v toleranci</translation>
    </message>
    <message>
      <source>Share of their people within the tolerance</source>
      <translation>Podíl jejich obyvatel v toleranci</translation>
    </message>
    <message>
      <source>Share one legend</source>
      <translation>Sdílet jednu legendu</translation>
    </message>
    <message>
      <source>Share within the tolerance</source>
      <translation>Podíl v toleranci</translation>
    </message>
    <message>
      <source>Show distortion</source>
      <translation>Ukázat zkreslení</translation>
    </message>
    <message>
      <source>Show distortion in the layout designer</source>
      <translation>Ukázat zkreslení v návrháři rozvržení</translation>
    </message>
    <message>
      <source>Show fewer</source>
      <translation>Zobrazit méně</translation>
    </message>
    <message>
      <source>Show the area that this CRS is meant for.</source>
      <translation>Zobrazit oblast, pro kterou je tento SRS určen.</translation>
    </message>
    <message>
      <source>Show {count} more</source>
      <translation>Zobrazit další ({count})</translation>
    </message>
    <message>
      <source>Sinusoidal</source>
      <translation>Sansonovo (sinusoidální)</translation>
    </message>
    <message>
      <source>Site grids</source>
      <translation>Místní soustavy</translation>
    </message>
    <message>
      <source>So far away, a correct point can do that if the local grid comes from another projection than the base.</source>
      <translation>V takové vzdálenosti to může nastat i u správného bodu, pochází-li místní síť z jiného zobrazení než výchozí SRS.</translation>
    </message>
    <message>
      <source>So few identical points leave little redundancy: a blunder may show in RMS, but cannot be traced to its point. Add more points.</source>
      <translation>Tak málo identických bodů dává málo nadbytečných měření: hrubá chyba se může projevit v RMS, ale nelze určit, ve kterém bodě je. Přidejte další body.</translation>
    </message>
    <message>
      <source>So few identical points leave no redundancy: they fit exactly even if one is wrong, so RMS checks nothing. Add more points.</source>
      <translation>Tak málo identických bodů nedává žádná nadbytečná měření: vyhovují přesně, i když je jeden chybný, takže RMS nic nekontroluje. Přidejte další body.</translation>
    </message>
    <message>
      <source>Some control points could not be projected to {crs}.</source>
      <translation>Některé vlícovací body nebylo možné zobrazit do {crs}.</translation>
    </message>
    <message>
      <source>Some edges span a quarter of the globe or more. Only their ends are moved, so the output loses its shape. “Reproject and cut at the map's edges” bends them, or run Densify by interval first.</source>
      <translation>Některé hrany měří čtvrtinu obvodu Země nebo více. Posunou se jen jejich konce, takže výstup ztratí tvar. Nástroj „Transformovat a oříznout na okrajích mapy“ je zakřiví, nebo nejprve spusťte Zhustit podle intervalu.</translation>
    </message>
    <message>
      <source>Something went wrong: {error}. The log has the details.</source>
      <translation>Něco se nezdařilo: {error}. Podrobnosti jsou v záznamu zpráv.</translation>
    </message>
    <message>
      <source>South and west, positive (as EPSG:5513)</source>
      <translation>Jih a západ, kladné (jako EPSG:5513)</translation>
    </message>
    <message>
      <source>Southing</source>
      <translation>Jih</translation>
    </message>
    <message>
      <source>Spacing</source>
      <translation>Rozestup</translation>
    </message>
    <message>
      <source>Spacing (degrees)</source>
      <translation>Rozestup (stupně)</translation>
    </message>
    <message>
      <source>Spacing: {spacing}. Radius: {radius} m.</source>
      <translation>Rozestup: {spacing}. Poloměr: {radius} m.</translation>
    </message>
    <message>
      <source>Spilhaus</source>
      <translation>Spilhausovo</translation>
    </message>
    <message>
      <source>Splines in the DXF: {count}. They are measured along the chords that GDAL makes of them.</source>
      <translation>Křivky spline v DXF: {count}. Měří se po tětivách, které z nich vytváří GDAL.</translation>
    </message>
    <message>
      <source>Standard parallel</source>
      <translation>Základní rovnoběžka</translation>
    </message>
    <message>
      <source>Stereographic</source>
      <translation>Stereografické</translation>
    </message>
    <message>
      <source>Stereographic projection</source>
      <translation>Stereografická projekce</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>Zastavit</translation>
    </message>
    <message>
      <source>Straight line</source>
      <translation>Přímá spojnice</translation>
    </message>
    <message>
      <source>Straight lines in the layer's CRS</source>
      <translation>Přímky v SRS vrstvy</translation>
    </message>
    <message>
      <source>Straight on the grid of the CRS under study.</source>
      <translation>Přímá v rovině zobrazení zkoumaného SRS.</translation>
    </message>
    <message>
      <source>Such as 10, 0.5 or 0°30′. Empty chooses a round one.</source>
      <translation>Například 10, 0,5 nebo 0°30′. Prázdné pole zvolí zaokrouhlený.</translation>
    </message>
    <message>
      <source>Such as EPSG:5514, EPSG:32633. Empty finds those meant for the territory. PROJ strings, WKT and the text of a .prj may be among them.</source>
      <translation>Například EPSG:5514, EPSG:32633. Prázdné pole vyhledá systémy určené pro dané území. Mohou mezi nimi být i řetězce PROJ, WKT a text souboru .prj.</translation>
    </message>
    <message>
      <source>Such as population. A feature's weight is spread evenly over it.</source>
      <translation>Například počet obyvatel. Váha prvku se po něm rozloží rovnoměrně.</translation>
    </message>
    <message>
      <source>Such as the closed polylines and the circles of a DXF.</source>
      <translation>Například uzavřené křivky a kružnice v DXF.</translation>
    </message>
    <message>
      <source>Such as the site's.</source>
      <translation>Například název lokality.</translation>
    </message>
    <message>
      <source>Survey points</source>
      <translation>Měřené body</translation>
    </message>
    <message>
      <source>Surveying</source>
      <translation>Zeměměřictví</translation>
    </message>
    <message>
      <source>Surveying takes only conformal CRSs, by methods that any controller or CAD program reads.</source>
      <translation>Zeměměřictví připouští jen konformní SRS s metodami, které přečte každý kontroler i CAD.</translation>
    </message>
    <message>
      <source>Takes a projected layer back to the geographic CRS that it was projected from.</source>
      <translation>Převede zobrazenou vrstvu zpět do zeměpisného SRS, ze kterého vznikla.</translation>
    </message>
    <message>
      <source>Tangent at the first parallel</source>
      <translation>Tečný kužel v první rovnoběžce</translation>
    </message>
    <message>
      <source>Tangent, with equal scale on both edges</source>
      <translation>Tečný kužel, stejné zkreslení na obou okrajích</translation>
    </message>
    <message>
      <source>Target CRS</source>
      <translation>Cílový SRS</translation>
    </message>
    <message>
      <source>Terms of the series</source>
      <translation>Členy řad</translation>
    </message>
    <message>
      <source>Territory</source>
      <translation>Území</translation>
    </message>
    <message>
      <source>Territory in the designed CRS</source>
      <translation>Území v navrženém SRS</translation>
    </message>
    <message>
      <source>That converts their unit, so no other unit of height is applied.</source>
      <translation>Tím se převádí jejich jednotka, takže se žádná další jednotka výšky nepoužije.</translation>
    </message>
    <message>
      <source>That covers only where {name} has heights.</source>
      <translation>To platí jen tam, kde má {name} výšky.</translation>
    </message>
    <message>
      <source>That is at one height, and leaves out the terrain.</source>
      <translation>To platí v jedné výšce, bez terénu.</translation>
    </message>
    <message>
      <source>That is the ratio of feet and metres. Check the units.</source>
      <translation>To je poměr stop a metrů. Zkontrolujte jednotky.</translation>
    </message>
    <message>
      <source>That leaves out the worst 1% of the area, where the distortion soars.</source>
      <translation>Není započteno nejhorší 1 % plochy, kde zkreslení prudce roste.</translation>
    </message>
    <message>
      <source>The Airy–Kavrayskiy index, which weighs areas and angles alike. Less is better.</source>
      <translation>Airyho–Kavrajského kritérium, které váží plochy i úhly stejně. Menší je lepší.</translation>
    </message>
    <message>
      <source>The CRS has a scale of {scale}, which this method does not take from the points.</source>
      <translation>SRS má měřítko {scale}, které tato metoda neurčuje z bodů.</translation>
    </message>
    <message>
      <source>The CRS has a scale of {scale}.</source>
      <translation>SRS má měřítko {scale}.</translation>
    </message>
    <message>
      <source>The CRS is a PROJ pipeline, which is exact. GeoPackage, FlatGeobuf and projects hold it; a Shapefile, CAD and a controller do not.</source>
      <translation>SRS je řetězec operací PROJ a je přesný. GeoPackage, FlatGeobuf a projekty jej uchovají; Shapefile, CAD a kontroler nikoli.</translation>
    </message>
    <message>
      <source>The CRS is an ordinary one: {method}, as the base is, with other parameters.</source>
      <translation>SRS je běžného druhu: {method}, stejně jako výchozí, s jinými parametry.</translation>
    </message>
    <message>
      <source>The CRS is an ordinary one: {method}. It is within {misfit} of the exact grid over the site, and departs further beyond it.</source>
      <translation>SRS je běžného druhu: {method}. V lokalitě se od přesné soustavy liší nejvýše o {misfit}, za jejími hranicemi více.</translation>
    </message>
    <message>
      <source>The CRS of the output.</source>
      <translation>SRS výstupu.</translation>
    </message>
    <message>
      <source>The CRS under study is geographic, and has no grid.</source>
      <translation>Zkoumaný SRS je zeměpisný a nemá rovinu zobrazení.</translation>
    </message>
    <message>
      <source>The CRSs that distort more, and those that fail.</source>
      <translation>Souřadnicové systémy, které zkreslují více, a ty, které nevyhoví.</translation>
    </message>
    <message>
      <source>The accuracy of the one applied, “{name}”, is {applied}. To choose, open Project ▸ Properties ▸ Transformations, add one from {source} to {target}, and run this again.</source>
      <translation>Přesnost použité transformace „{name}“ je {applied}. Chcete-li zvolit jinou, otevřete Projekt ▸ Vlastnosti ▸ Transformace, přidejte transformaci z {source} do {target} a spusťte výpočet znovu.</translation>
    </message>
    <message>
      <source>The angle between indicatrices, such as 10, 0.5 or 0°30′. Leave it empty for a round value.</source>
      <translation>Úhel mezi indikatrixami, například 10, 0,5 nebo 0°30′. Prázdné pole zvolí okrouhlou hodnotu.</translation>
    </message>
    <message>
      <source>The area is off the map of {crs}.</source>
      <translation>Oblast leží mimo mapu systému {crs}.</translation>
    </message>
    <message>
      <source>The area of a small polygon on the ellipsoid, in the square of the layer's units, if its CRS is projected.</source>
      <translation>Plocha malého polygonu na elipsoidu ve čtverečních jednotkách vrstvy, je-li její SRS rovinný.</translation>
    </message>
    <message>
      <source>The axis order is probably wrong: it fits with x and y swapped.</source>
      <translation>Pravděpodobně je chybné pořadí os: po záměně x a y souřadnice vyhovují.</translation>
    </message>
    <message>
      <source>The base's grid factor of {grid} and the height of {height} m together explain it, to {apart} ppm.</source>
      <translation>Měřítko výchozího zobrazení {grid} a výška {height} m je společně vysvětlují, na {apart} ppm.</translation>
    </message>
    <message>
      <source>The best CRS that exists already is {name}, with {error}.</source>
      <translation>Nejlepší z existujících SRS je {name}, s chybou {error}.</translation>
    </message>
    <message>
      <source>The best existing CRS is {crs}: {figures}.</source>
      <translation>Nejlepší existující SRS je {crs}: {figures}.</translation>
    </message>
    <message>
      <source>The best is {crs}: {figures}.</source>
      <translation>Nejlepší je {crs}: {figures}.</translation>
    </message>
    <message>
      <source>The best method here is: {family}.</source>
      <translation>Nejlepší metodou je zde: {family}.</translation>
    </message>
    <message>
      <source>The best of the family “{asked}” here is a special case: {family}.</source>
      <translation>Nejlepší z rodiny „{asked}“ je zde zvláštní případ: {family}.</translation>
    </message>
    <message>
      <source>The central point was taken from the layer: {lat}, {lon}.</source>
      <translation>Centrální bod byl převzat z vrstvy: {lat}, {lon}.</translation>
    </message>
    <message>
      <source>The colours follow the terrain averaged over {width}.</source>
      <translation>Barvy sledují terén zprůměrovaný přes {width}.</translation>
    </message>
    <message>
      <source>The combined factor (scale_grnd) needs heights. Give [[HEIGHT]] or [[DEM]].</source>
      <translation>Kombinované měřítko (scale_grnd) potřebuje výšky. Zadejte [[HEIGHT]] nebo [[DEM]].</translation>
    </message>
    <message>
      <source>The combined factor needs heights, and has no data where they are missing.</source>
      <translation>Kombinované měřítko potřebuje výšky a tam, kde chybějí, je bez dat.</translation>
    </message>
    <message>
      <source>The combined factor needs heights. Rough terrain is generalised until the lines can be read at the size of the extent, and the log says by how much.</source>
      <translation>Kombinované měřítko potřebuje výšky. Členitý terén se generalizuje, dokud nejsou čáry při velikosti rozsahu čitelné, a záznam uvede jak moc.</translation>
    </message>
    <message>
      <source>The combined factor needs heights. See “On the ground”.</source>
      <translation>Kombinované měřítko potřebuje výšky. Viz „V terénu“.</translation>
    </message>
    <message>
      <source>The cone constant, and the parallels on which lengths are true.</source>
      <translation>Konstanta kužele a nezkreslené rovnoběžky.</translation>
    </message>
    <message>
      <source>The cone's apex lies in a bay. It and the cut keep at least {distance} km from the territory.</source>
      <translation>Vrchol kužele leží v zálivu území. On i řez jsou od území nejméně {distance} km.</translation>
    </message>
    <message>
      <source>The convergence at the centre of a map, also in an atlas, and with no layer.</source>
      <translation>Meridiánová konvergence ve středu mapy, také v atlasu a bez vrstvy.</translation>
    </message>
    <message>
      <source>The datum and ellipsoid that are projected. With the layer's own, there is no datum shift.</source>
      <translation>Datum a elipsoid, které se zobrazují. U vlastního SRS vrstvy se datum netransformuje.</translation>
    </message>
    <message>
      <source>The datum shift “{name}” changes with time, and was applied as it stood in {year}.</source>
      <translation>Transformace datumu „{name}“ se mění s časem a byla použita ve stavu k roku {year}.</translation>
    </message>
    <message>
      <source>The datum shift “{name}” was applied outside the area that its accuracy of {accuracy} is for.</source>
      <translation>Transformace datumu „{name}“ byla použita mimo oblast, pro kterou platí její přesnost {accuracy}.</translation>
    </message>
    <message>
      <source>The depth from which the ellipsoid is seen changes with the azimuth. At 400 km from a centre at latitude 50°, the first variant changes angles by up to 0.13″, a fifth of Šmahel's. The second gives that up for a third less distortion of lengths.</source>
      <translation>Hloubka, ze které se elipsoid promítá, se mění s azimutem. Ve vzdálenosti 400 km od středu na šířce 50° mění první varianta úhly až o 0,13″, tedy o pětinu Šmahelovy hodnoty. Druhá se toho vzdává za délkové zkreslení menší o třetinu.</translation>
    </message>
    <message>
      <source>The distortion grows without bound here, so the lines stop at {last}.</source>
      <translation>Zkreslení zde roste nade všechny meze, a proto čáry končí hladinou {last}.</translation>
    </message>
    <message>
      <source>The dock's layers are for the main map. For a map here, use Items ▸ Show distortion.</source>
      <translation>Vrstvy panelu patří hlavní mapě. Pro mapu v rozvržení použijte Položky ▸ Ukázat zkreslení.</translation>
    </message>
    <message>
      <source>The dock's settings in this project are damaged, so the defaults are used.</source>
      <translation>Nastavení panelu v tomto projektu je poškozené, a proto se použije výchozí.</translation>
    </message>
    <message>
      <source>The dock's “Cut at edges” mends that, as does the algorithm “Reproject and cut at the map's edges”.</source>
      <translation>Napraví to „Ořez na okraji“ v panelu nebo nástroj „Transformovat a oříznout na okrajích mapy“.</translation>
    </message>
    <message>
      <source>The drawing mixes points, lines and polygons. Add the output's file to the project to get each.</source>
      <translation>Výkres míchá body, linie a polygony. Všechny získáte, přidáte-li výstupní soubor do projektu.</translation>
    </message>
    <message>
      <source>The drawing reaches {distance} beyond the control points, and errors of the fit grow out there. Check that it has the same coordinates and unit as the local points.</source>
      <translation>Výkres sahá {distance} za vlícovací body a chyby vyrovnání tam rostou. Zkontrolujte, že má stejné souřadnice a jednotku jako místní body.</translation>
    </message>
    <message>
      <source>The edge of the map crosses the layer, and shapes that reach it are lost or turned inside out.</source>
      <translation>Vrstvou prochází okraj mapy a tvary, které k němu dosahují, se ztratí nebo obrátí naruby.</translation>
    </message>
    <message>
      <source>The ellipses are exaggerated {factor}×.</source>
      <translation>Elipsy jsou zvýrazněny {factor}×.</translation>
    </message>
    <message>
      <source>The ellipses have outgrown their exaggeration, which holds still while a slider moves.</source>
      <translation>Elipsy přerostly své zvýraznění, které se při pohybu posuvníku nemění.</translation>
    </message>
    <message>
      <source>The ellipsoid is mapped to Gauss's sphere, and the sphere to a cone that is tilted to lie along Czechoslovakia. With a scale of 1 the cone touches on one line, and lengths grow by up to 24 cm/km. With 0.9999 it cuts on two lines, and the error is from −10 to +14 cm/km.</source>
      <translation>Elipsoid se zobrazí na Gaussovu kouli a koule na kužel skloněný tak, aby ležel podél Československa. Při měřítku 1 se kužel dotýká v jedné čáře a délkové zkreslení dosahuje 24 cm/km. Při 0,9999 protíná kouli ve dvou čarách a zkreslení je od −10 do +14 cm/km.</translation>
    </message>
    <message>
      <source>The ellipsoid is seen from one point, a diameter below the centre, and drawn on the plane that touches it at the centre. At 400 km from the centre, lengths grow by about 1 m/km. A scale factor a little under 1 shares that error between the centre and the edge. Angles there are off by up to 0.7″ with the centre at latitude 50°, and 1.4″ with it on the equator.</source>
      <translation>Elipsoid se promítá z jednoho bodu, který leží o průměr hlouběji než střed, na rovinu, která se jej ve středu dotýká. Ve vzdálenosti 400 km od středu rostou délky asi o 1 m/km. Měřítkový faktor o málo menší než 1 tuto chybu rozdělí mezi střed a okraj. Úhly se tam mění až o 0,7″, je-li střed na šířce 50°, a o 1,4″, je-li na rovníku.</translation>
    </message>
    <message>
      <source>The ellipsoidal height there is {height} m.</source>
      <translation>Elipsoidická výška je tam {height} m.</translation>
    </message>
    <message>
      <source>The equideformates join places of equal scale along the parallel. Tissot's indicatrices show the scale in every direction, exaggerated so that it can be seen. The territory comes as an outline in the new CRS.</source>
      <translation>Ekvideformáty spojují místa se stejným měřítkem v rovnoběžce. Tissotovy indikatrix ukazují měřítko ve všech směrech, zveličené tak, aby bylo vidět. Území se načte jako obrys v novém SRS.</translation>
    </message>
    <message>
      <source>The error at a point is how far a short length there can be from true, in its worst direction. 1 cm/km is 10 ppm.</source>
      <translation>Chyba v bodě udává, jak nejvíce se tam může krátká délka v nejhorším směru lišit od skutečné. 1 cm/km je 10 ppm.</translation>
    </message>
    <message>
      <source>The error at a point is how far a short length there can be from true, in its worst direction. The territory may be polygons, lines or points. The root mean square is weighted by area, by length, or by point. The maximum error counts every vertex. On a DEM it counts every summit and pit too, if the territory's bounding box has up to a million cells. On a larger DEM they are searched for, and a narrow one may be missed.</source>
      <translation>Chyba v bodě udává, jak nejvíce se tam může krátká délka v nejhorším směru lišit od skutečné. Územím mohou být polygony, linie nebo body. Kvadratický průměr je vážen plochou, délkou nebo počtem bodů. Maximální chyba zahrnuje každý lomový bod. Na DMT zahrnuje i každý vrchol a prohlubeň, má-li ohraničující obdélník území nejvýše milion buněk. Na větším DMT se vyhledávají a úzký vrchol může uniknout.</translation>
    </message>
    <message>
      <source>The error that lengths may have. 20 ppm is 2 cm/km, or 0.1 ft in a mile.</source>
      <translation>Chyba, kterou délky smějí mít. 20 ppm jsou 2 cm/km neboli 0,1 stopy na míli.</translation>
    </message>
    <message>
      <source>The exact method follows geodesics. The others are the approximations in Elznic's paper of 1947, made for 600 km around the central point, and the log says how far they depart from the exact one. Points gain d_lat, d_lon and d_azim (of the back azimuth), new minus old, in arc seconds.</source>
      <translation>Přesná metoda sleduje geodetické čáry. Ostatní jsou přibližné vzorce z Elznicova článku z roku 1947, určené do 600 km od centrálního bodu; záznam uvede, jak se od přesné metody liší. Body získají d_lat, d_lon a d_azim (zpětného azimutu), nová hodnota minus původní, v úhlových vteřinách.</translation>
    </message>
    <message>
      <source>The extent has no CRS, so it is taken to be in the CRS under study: {crs}.</source>
      <translation>Rozsah nemá SRS, a proto se bere ve zkoumaném SRS: {crs}.</translation>
    </message>
    <message>
      <source>The extent has no CRS, so it is taken to be in the project's: {crs}.</source>
      <translation>Rozsah nemá SRS, a proto se bere v SRS projektu: {crs}.</translation>
    </message>
    <message>
      <source>The factor on each semi-axis's departure from 1. A factor of 1 draws the true ellipses.</source>
      <translation>Násobek odchylky každé poloosy od 1. Hodnota 1 kreslí skutečné elipsy.</translation>
    </message>
    <message>
      <source>The factor, ground over grid, is {factor}, and so the combined factor is {combined}.</source>
      <translation>Koeficient, terén ku zobrazení, je {factor}, takže kombinované měřítko je {combined}.</translation>
    </message>
    <message>
      <source>The false origin and the azimuth are at the centre, and not at the equator.</source>
      <translation>Posunutý počátek i azimut se vztahují ke středu, nikoli k rovníku.</translation>
    </message>
    <message>
      <source>The family “{family}” cannot suit this territory: {reason}.</source>
      <translation>Rodina „{family}“ se pro toto území nehodí: {reason}.</translation>
    </message>
    <message>
      <source>The features that were the territory have changed in {layer}. Select them again.</source>
      <translation>Prvky, které tvořily území, se ve vrstvě {layer} změnily. Vyberte je znovu.</translation>
    </message>
    <message>
      <source>The field with heights above sea level. It may be text with a decimal comma.</source>
      <translation>Pole s nadmořskými výškami. Může to být text s desetinnou čárkou.</translation>
    </message>
    <message>
      <source>The file of {name} has the scale {scale} and the offset {offset}, which give its values.</source>
      <translation>Soubor vrstvy {name} má měřítko {scale} a posun {offset}, které dávají její hodnoty.</translation>
    </message>
    <message>
      <source>The fit is implausible even without the outliers.</source>
      <translation>Výsledek připojení je nevěrohodný i bez odlehlých bodů.</translation>
    </message>
    <message>
      <source>The fit is implausible.</source>
      <translation>Výsledek připojení je nevěrohodný.</translation>
    </message>
    <message>
      <source>The fit is poor even without the outliers: site control usually fits to an RMS under {limit}.</source>
      <translation>Vyrovnání je špatné i bez odlehlých bodů: bodové pole lokality mívá RMS pod {limit}.</translation>
    </message>
    <message>
      <source>The fit is poor.</source>
      <translation>Vyrovnání je špatné.</translation>
    </message>
    <message>
      <source>The fit is poor: its RMS is {rms}, and site control usually fits to under {limit}.</source>
      <translation>Vyrovnání je špatné: jeho RMS je {rms}, zatímco bodové pole lokality mívá pod {limit}.</translation>
    </message>
    <message>
      <source>The fit of “{crs}” is doubtful: see the log.</source>
      <translation>Vlícování „{crs}“ je pochybné: viz protokol.</translation>
    </message>
    <message>
      <source>The geodesic crosses the map's cut, so nothing is reduced to the grid. The straight line is {length} long.</source>
      <translation>Geodetická čára přechází řez mapy, proto se do roviny zobrazení nic neredukuje. Přímá spojnice měří {length}.</translation>
    </message>
    <message>
      <source>The grid is that of {crs}, and the ellipsoid is {ellipsoid}.</source>
      <translation>Rovina zobrazení je z {crs} a elipsoid je {ellipsoid}.</translation>
    </message>
    <message>
      <source>The height of the site calls for {expected}, and they differ by {ppm} ppm.</source>
      <translation>Výšce lokality odpovídá {expected}; liší se o {ppm} ppm.</translation>
    </message>
    <message>
      <source>The height of the site does not explain it: {height} m above the ellipsoid calls for {expected}, and they differ by {ppm} ppm.</source>
      <translation>Výška lokality je nevysvětluje: výšce {height} m nad elipsoidem odpovídá {expected}; liší se o {ppm} ppm.</translation>
    </message>
    <message>
      <source>The height of the site does not explain its scale.</source>
      <translation>Výška lokality nevysvětluje měřítko sítě.</translation>
    </message>
    <message>
      <source>The height {example} lies far from all the others. It counts, but may be a code for missing data.</source>
      <translation>Výška {example} leží daleko od všech ostatních. Počítá se s ní, ale může jít o kód chybějících dat.</translation>
    </message>
    <message>
      <source>The heights are not used: only the measure “Combined factor” depends on them.</source>
      <translation>Výšky se nepoužijí: závisí na nich jen veličina „Kombinované měřítko“.</translation>
    </message>
    <message>
      <source>The heights are those of the control points. They check the fitted scale, or give it to the method that only translates and rotates.</source>
      <translation>Výšky patří vlícovacím bodům. Ověřují vyrovnané měřítko, nebo je určují pro metodu, která jen posouvá a otáčí.</translation>
    </message>
    <message>
      <source>The identical points are collinear, so they cannot tell the grid from its mirror image. Add a point off their line, or use only its two ends if you know that x is east and y is north.</source>
      <translation>Identické body leží v přímce, takže neodliší soustavu od jejího zrcadlového obrazu. Přidejte bod mimo ni, nebo použijte jen její dva konce, víte-li, že x míří na východ a y na sever.</translation>
    </message>
    <message>
      <source>The identical points are collinear, so they make no triangles. Add a point off their line, or fit the four constants alone.</source>
      <translation>Identické body leží v přímce, takže netvoří trojúhelníky. Přidejte bod mimo ni, nebo určete jen čtyři konstanty.</translation>
    </message>
    <message>
      <source>The identical points are collinear, so they tell nothing of the scale across their line. Add a point off it, or choose another [[METHOD]].</source>
      <translation>Identické body leží v přímce, takže neříkají nic o protažení napříč. Přidejte bod mimo ni, nebo zvolte jinou [[METHOD]].</translation>
    </message>
    <message>
      <source>The identical points “{first}” and “{second}” are coincident. Remove one of them.</source>
      <translation>Identické body „{first}“ a „{second}“ splývají. Jeden z nich odstraňte.</translation>
    </message>
    <message>
      <source>The ids “{first}” and “{second}” seem to be swapped: each point fits the other's place.</source>
      <translation>Identifikátory „{first}“ a „{second}“ jsou zřejmě zaměněny: každý z bodů odpovídá poloze toho druhého.</translation>
    </message>
    <message>
      <source>The image of a geodesic circle</source>
      <translation>Obraz geodetické kružnice</translation>
    </message>
    <message>
      <source>The indicatrix</source>
      <translation>Tissotova indikatrix</translation>
    </message>
    <message>
      <source>The interval and the levels are in the chosen unit. %, m/km, cm/km and ppm count the departure from 1, so a scale of 0.9999 is −10 cm/km. With the automatic unit they are plain ratios or degrees. Leave both empty for round levels that suit the map. The field named level is always a ratio or degrees.</source>
      <translation>Interval a hladiny jsou ve zvolené jednotce. %, m/km, cm/km a ppm měří odchylku od 1, takže zkreslení 0,9999 je −10 cm/km. Při automatické jednotce jsou to prosté poměry nebo stupně. Necháte-li obojí prázdné, zvolí se zaokrouhlené hladiny vhodné pro mapu. Pole level je vždy poměr nebo stupně.</translation>
    </message>
    <message>
      <source>The kind says what is kept: lengths along the meridians, angles, or areas. The rule says where the cone touches or cuts. The balanced rule takes the territory's southern and northern edges, and makes the error on them equal and opposite to the error in the middle. That is the minimax cone: no other has a smaller maximum error.</source>
      <translation>Druh říká, co se zachovává: délky v polednících, úhly, nebo plochy. Pravidlo říká, kde se kužel dotýká nebo kde seče. Vyrovnané pravidlo vezme jižní a severní okraj území a zařídí, aby na nich bylo zkreslení stejně velké jako uprostřed, ale opačné. To je minimaxový kužel: žádný jiný nemá menší největší zkreslení.</translation>
    </message>
    <message>
      <source>The largest acceptable linear distortion. 20 ppm is 2 cm/km, or 0.1 ft in a mile.</source>
      <translation>Největší přípustné délkové zkreslení. 20 ppm jsou 2 cm/km, neboli 0,1 stopy na míli.</translation>
    </message>
    <message>
      <source>The layer has fields of these names already, and they are kept as they were. The new values: {names}.</source>
      <translation>Vrstva už pole těchto názvů má a ta zůstávají beze změny. Nové hodnoty: {names}.</translation>
    </message>
    <message>
      <source>The layer has no geometry to take the empty parameters from, so they are arbitrary.</source>
      <translation>Vrstva nemá žádnou geometrii, ze které by šlo převzít prázdné parametry, a proto jsou zvoleny libovolně.</translation>
    </message>
    <message>
      <source>The layer is in a geographic CRS already.</source>
      <translation>Vrstva už v zeměpisném SRS je.</translation>
    </message>
    <message>
      <source>The layer lies wholly outside the area of use of {crs}.</source>
      <translation>Vrstva leží celá mimo oblast použití systému {crs}.</translation>
    </message>
    <message>
      <source>The layer reaches {distance} km from the central point, and this method was made for 600 km. Use the exact one.</source>
      <translation>Vrstva sahá {distance} km od centrálního bodu, ale tato metoda je určena do 600 km. Použijte přesnou.</translation>
    </message>
    <message>
      <source>The layer {layer} was removed during the run, and a join or an expression needs it.</source>
      <translation>Vrstva {layer} byla během výpočtu odebrána, ale potřebuje ji připojení nebo výraz.</translation>
    </message>
    <message>
      <source>The layer's CRS holds all the parameters, so nothing else is needed, and there is no datum shift. It is the only way back from Nádeník's projection and the truncated Gauss–Krüger, which QGIS cannot transform.</source>
      <translation>SRS vrstvy obsahuje všechny parametry, takže není třeba nic dalšího a datum se nemění. Je to jediná cesta zpět z Nádeníkova zobrazení a ze zkrácených Gaussových–Krügerových řad, které QGIS transformovat neumí.</translation>
    </message>
    <message>
      <source>The layers are kept in {path}.</source>
      <translation>Vrstvy jsou uchovány v {path}.</translation>
    </message>
    <message>
      <source>The least tolerance for it is {tolerance}.</source>
      <translation>Nejmenší tolerance, při níž platí, je {tolerance}.</translation>
    </message>
    <message>
      <source>The length of a polygon is its perimeter, and scale_line is len_grid over len_ell. area_grid, area_ell and area_grnd are in the square of the unit of length. Lengths and areas on the ground are level, with nothing added for slopes.</source>
      <translation>Délkou polygonu je jeho obvod a scale_line je len_grid děleno len_ell. area_grid, area_ell a area_grnd jsou v druhé mocnině jednotky délky. Délky a plochy v terénu jsou vodorovné, bez přirážky za sklon.</translation>
    </message>
    <message>
      <source>The length of a short line on the ellipsoid, in the layer's units, if its CRS is conformal. Do not divide $length or $area: in a project with an ellipsoid they are corrected already.</source>
      <translation>Délka krátké linie na elipsoidu v jednotkách vrstvy, je-li její SRS konformní. Nedělte $length ani $area: v projektu s elipsoidem jsou již opravené.</translation>
    </message>
    <message>
      <source>The levelled height plus the geoid's height is the height above the ellipsoid. The points gain the fields of “Distortion at points”, and scale_grnd among them: grid distance = ground distance × scale_grnd.</source>
      <translation>Nivelovaná výška plus výška geoidu je výška nad elipsoidem. Body získají pole algoritmu „Zkreslení v bodech“, mezi nimi scale_grnd: délka v zobrazení = délka v terénu × scale_grnd.</translation>
    </message>
    <message>
      <source>The likeliest cause is point {ids}, which is {misfit} from the fit of the others, but they are too few to prove it. Check its coordinates, or add points.</source>
      <translation>Nejpravděpodobnější příčinou je bod {ids}, který se od vyrovnání ostatních odchyluje o {misfit}, ale na důkaz je jich málo. Zkontrolujte jeho souřadnice, nebo přidejte body.</translation>
    </message>
    <message>
      <source>The lines follow the terrain averaged over {width}, which is up to {height} off.</source>
      <translation>Čáry sledují terén zprůměrovaný přes {width}, který se liší až o {height}.</translation>
    </message>
    <message>
      <source>The local coordinates are in {unit}, by their scale, and so is the CRS.</source>
      <translation>Podle měřítka jsou jednotkou místních souřadnic {unit}, a stejnou má i SRS.</translation>
    </message>
    <message>
      <source>The local coordinates seem to be in {seeming}, but [[UNITS]] says {unit}.</source>
      <translation>Jednotkou místních souřadnic jsou zřejmě {seeming}, ale [[UNITS]] uvádí {unit}.</translation>
    </message>
    <message>
      <source>The local grid is mirrored: {reading}. The CRS allows for that. If it was not meant, check the X and Y fields of both layers.</source>
      <translation>Místní soustava je zrcadlená: {reading}. SRS s tím počítá. Není-li to záměr, zkontrolujte pole X a Y obou vrstev.</translation>
    </message>
    <message>
      <source>The local grid seems to have the scale of the base, and not that of the ground.</source>
      <translation>Místní soustava má zřejmě měřítko výchozího SRS, nikoli terénu.</translation>
    </message>
    <message>
      <source>The longitude among the parameters counts from {meridian}. If your software counts from Greenwich, enter {longitude}° for it.</source>
      <translation>Zeměpisná délka v parametrech se počítá od poledníku {meridian}. Počítá-li váš program od Greenwiche, zadejte místo ní {longitude}°.</translation>
    </message>
    <message>
      <source>The map follows</source>
      <translation>Mapa sleduje</translation>
    </message>
    <message>
      <source>The map has no extent. Zoom to a layer.</source>
      <translation>Mapa nemá rozsah. Přibližte se na některou vrstvu.</translation>
    </message>
    <message>
      <source>The map is empty. Add a layer to see its distortion.</source>
      <translation>Mapa je prázdná. Přidejte vrstvu a uvidíte její zkreslení.</translation>
    </message>
    <message>
      <source>The map shows the distortion on the ellipsoid.</source>
      <translation>Mapa ukazuje zkreslení na elipsoidu.</translation>
    </message>
    <message>
      <source>The map's CRS</source>
      <translation>SRS této mapy</translation>
    </message>
    <message>
      <source>The maximum error against the exact method is {metres} m ({seconds}″).</source>
      <translation>Maximální chyba vůči přesné metodě je {metres} m ({seconds}″).</translation>
    </message>
    <message>
      <source>The maximum error of lengths over the territory.</source>
      <translation>Maximální chyba délek na území.</translation>
    </message>
    <message>
      <source>The name of a CRS can have only plain Latin letters, digits and some punctuation, so “{wanted}” was changed. The CRS is named “{stored}”.</source>
      <translation>Název SRS smí mít jen písmena latinky bez diakritiky, číslice a některá interpunkční znaménka, a tak bylo „{wanted}“ změněno. SRS se jmenuje „{stored}“.</translation>
    </message>
    <message>
      <source>The nearest standard method</source>
      <translation>Nejbližší standardní metoda</translation>
    </message>
    <message>
      <source>The nearest standard method is {method}, which is off by up to {misfit} over the site.</source>
      <translation>Nejbližší standardní metodou je {method}, která se v lokalitě liší až o {misfit}.</translation>
    </message>
    <message>
      <source>The no-data value of {name}, {value}, is switched off in the layer's properties.</source>
      <translation>Hodnota bez dat vrstvy {name}, {value}, je ve vlastnostech vrstvy vypnutá.</translation>
    </message>
    <message>
      <source>The oblique cone is Křovák's construction with a free pole, and suits most territories. The optimal conformal projection also follows the shape of the boundary, but exists only near the territory. For a surveyor's low-distortion projection, choose the best standard method and give a DEM: any controller or CAD program reads the result, from the .prj or from the report's parameter sheet.</source>
      <translation>Šikmý kužel je Křovákova konstrukce s volným pólem a hodí se pro většinu území. Optimální konformní zobrazení sleduje i tvar hranice, ale existuje jen poblíž území. Pro zeměměřické zobrazení s malým zkreslením zvolte nejlepší standardní metodu a zadejte DMT: výsledek přečte každý kontroler i program CAD, ze souboru .prj nebo z listu parametrů ve zprávě.</translation>
    </message>
    <message>
      <source>The oblique cone suits most territories.</source>
      <translation>Šikmý kužel vyhovuje většině území.</translation>
    </message>
    <message>
      <source>The origin is {x}, {y} in {crs}, at {place}.</source>
      <translation>Počátek je {x}, {y} v {crs}, tedy {place}.</translation>
    </message>
    <message>
      <source>The others are listed in the field named same_as.</source>
      <translation>Ostatní jsou uvedeny v poli same_as.</translation>
    </message>
    <message>
      <source>The others: {count}</source>
      <translation>Ostatní: {count}</translation>
    </message>
    <message>
      <source>The outline crosses itself, so its area is wrong.</source>
      <translation>Obrys protíná sám sebe, a jeho plocha je proto chybná.</translation>
    </message>
    <message>
      <source>The page has no room for the globe, so that lies beside the page. Drag it to its place.</source>
      <translation>Na stránce není pro glóbus místo, a proto leží vedle ní. Přetáhněte jej, kam patří.</translation>
    </message>
    <message>
      <source>The page has no room for the legend, so that lies beside the page. Make room, and drag it there.</source>
      <translation>Na stránce není pro legendu místo, a proto leží vedle ní. Uvolněte místo a přetáhněte ji tam.</translation>
    </message>
    <message>
      <source>The points are too few, too close together or too inconsistent to check the scale: they fix it only to ±{error} ppm.</source>
      <translation>Bodů je příliš málo, jsou příliš blízko sebe nebo si příliš odporují na to, aby šlo měřítko ověřit: určují je jen na ±{error} ppm.</translation>
    </message>
    <message>
      <source>The points disagree with its scale.</source>
      <translation>Body nesouhlasí s měřítkem sítě.</translation>
    </message>
    <message>
      <source>The points form a symmetric figure, so mixing up these ids would look the same: {ids}.</source>
      <translation>Body tvoří souměrný obrazec, takže záměna těchto identifikátorů by vypadala stejně: {ids}.</translation>
    </message>
    <message>
      <source>The points give a scale of {other}.</source>
      <translation>Body dávají měřítko {other}.</translation>
    </message>
    <message>
      <source>The project has no CRS. Choose one at the bottom right of the window.</source>
      <translation>Projekt nemá SRS. Zvolte jej vpravo dole v okně.</translation>
    </message>
    <message>
      <source>The project's present CRS, {crs}, does not serve the purpose.</source>
      <translation>Současný SRS projektu, {crs}, účelu nevyhovuje.</translation>
    </message>
    <message>
      <source>The project's present CRS.</source>
      <translation>Nynější SRS projektu.</translation>
    </message>
    <message>
      <source>The projection's cut crosses the layer. Its parts land on opposite edges of the map, and a feature that spans the cut is stretched across the gap.</source>
      <translation>Vrstvou prochází řez zobrazení. Její části padnou na protilehlé okraje mapy a prvek, který řez kříží, se roztáhne přes mezeru.</translation>
    </message>
    <message>
      <source>The radius of the undistorted circle. Leave it empty to fit the spacing.</source>
      <translation>Poloměr nezkreslené kružnice. Prázdné pole jej přizpůsobí rozestupu.</translation>
    </message>
    <message>
      <source>The ranking is by the Airy–Kavrayskiy index, which is the root mean square of the logarithms of the maximum and the minimum scale, at the overall scale that suits the map best.</source>
      <translation>Pořadí určuje Airyho–Kavrajského kritérium, tedy kvadratický průměr logaritmů největšího a nejmenšího měřítka, při celkovém měřítku, které mapě vyhovuje nejlépe.</translation>
    </message>
    <message>
      <source>The ranking is by the maximum error (minimax).</source>
      <translation>Pořadí je podle maximální chyby (minimax).</translation>
    </message>
    <message>
      <source>The ranking is by the root mean square (RMS) error.</source>
      <translation>Pořadí je podle střední kvadratické chyby.</translation>
    </message>
    <message>
      <source>The ranking is by the share within the tolerance.</source>
      <translation>Pořadí je podle podílu v toleranci.</translation>
    </message>
    <message>
      <source>The report takes the heights that the grid was made with.</source>
      <translation>Zpráva použije výšky, s nimiž byla soustava vytvořena.</translation>
    </message>
    <message>
      <source>The results use all the points. Without the outliers, RMS would be {rms} m and the scale {scale}.</source>
      <translation>Výsledky vycházejí ze všech bodů. Bez odlehlých bodů by RMS bylo {rms} m a měřítko {scale}.</translation>
    </message>
    <message>
      <source>The root mean square of the errors of lengths over the territory.</source>
      <translation>Střední kvadratická chyba délek na území.</translation>
    </message>
    <message>
      <source>The same points on the map</source>
      <translation>Tytéž body v mapě</translation>
    </message>
    <message>
      <source>The scale depends on the direction, so no single grid factor converts a distance.</source>
      <translation>Měřítko závisí na směru, takže délku nepřevede žádné jediné měřítko zobrazení.</translation>
    </message>
    <message>
      <source>The scale factor already takes in the height of the ground. Apply no other ground scale.</source>
      <translation>Měřítko už zahrnuje výšku terénu. Žádné další měřítko pro terén nepoužívejte.</translation>
    </message>
    <message>
      <source>The scale is in the CRS. Apply no other ground scale or calibration.</source>
      <translation>Měřítko je obsaženo v SRS. Žádné další měřítko terénu ani kalibraci nepoužívejte.</translation>
    </message>
    <message>
      <source>The scale rests mostly on {ids}, far from the other points: try the fit without that too.</source>
      <translation>Měřítko závisí hlavně na {ids}, daleko od ostatních bodů: zkuste vyrovnání i bez toho.</translation>
    </message>
    <message>
      <source>The scale {scale} and the offset {offset} on the Elevation tab of {name} are not applied, since that tab is switched off, in another mode or for another band.</source>
      <translation>Měřítko {scale} a posun {offset} na kartě Výška vrstvy {name} se nepoužijí, protože je tato karta vypnutá, v jiném režimu nebo pro jiné pásmo.</translation>
    </message>
    <message>
      <source>The scale {scale} on the Elevation tab of {name} is applied, but converts no unit. If it only exaggerates the relief, set it to 1.</source>
      <translation>Měřítko {scale} na kartě Výška vrstvy {name} se použije, ale nepřevádí žádnou jednotku. Pokud jen převyšuje reliéf, nastavte je na 1.</translation>
    </message>
    <message>
      <source>The share of the territory that is within the tolerance.</source>
      <translation>Podíl území, který je v toleranci.</translation>
    </message>
    <message>
      <source>The shortest line on the ellipsoid.</source>
      <translation>Nejkratší spojnice na elipsoidu.</translation>
    </message>
    <message>
      <source>The signs and the axis order are probably wrong: it fits with x and y swapped and negated, as between EPSG:5513 and EPSG:5514.</source>
      <translation>Pravděpodobně jsou chybná znaménka i pořadí os: souřadnice vyhovují po záměně x a y a obrácení znamének, jako mezi EPSG:5513 a EPSG:5514.</translation>
    </message>
    <message>
      <source>The signs are probably wrong: the coordinates fit when both are negated.</source>
      <translation>Pravděpodobně jsou chybná znaménka: souřadnice vyhovují, když se obě obrátí.</translation>
    </message>
    <message>
      <source>The site is taken to be the whole area of use of {crs}. A project in one part of it varies less.</source>
      <translation>Za lokalitu se bere celá oblast použití {crs}. V projektu na její části se zkreslení mění méně.</translation>
    </message>
    <message>
      <source>The step between equideformates, counted from zero distortion.</source>
      <translation>Krok mezi ekvideformátami, počítaný od nulového zkreslení.</translation>
    </message>
    <message>
      <source>The straight line's length on the grid over the geodesic's on the ellipsoid.</source>
      <translation>Délka přímé spojnice v rovině zobrazení dělená délkou geodetické čáry na elipsoidu.</translation>
    </message>
    <message>
      <source>The summary covers only what lies within the frame.</source>
      <translation>Souhrn platí jen pro území uvnitř rámu mapy.</translation>
    </message>
    <message>
      <source>The territory is empty: the layer has no geometry.</source>
      <translation>Území je prázdné: vrstva nemá žádnou geometrii.</translation>
    </message>
    <message>
      <source>The territory is too wide for this to be its one survey grid: a zone of UTM errs by at most 1 m/km. Divide it into zones, as official systems do, and search for each.</source>
      <translation>Území je příliš široké na to, aby toto byla jeho jediná měřická soustava: pásmo UTM zkresluje nejvýše o 1 m/km. Rozdělte je na pásma, jak to dělají úřední soustavy, a hledejte pro každé zvlášť.</translation>
    </message>
    <message>
      <source>The two coordinate epochs differ, and QGIS does not move points between them.</source>
      <translation>Obě epochy souřadnic se liší a QGIS body mezi epochami nepřevádí.</translation>
    </message>
    <message>
      <source>The two sets of points have nothing of their shape in common. Check the ids.</source>
      <translation>Obě skupiny bodů nemají ve tvaru nic společného. Zkontrolujte identifikátory.</translation>
    </message>
    <message>
      <source>The typed height or the DEM's, in metres</source>
      <translation>Zadaná výška nebo výška z DMT, v metrech</translation>
    </message>
    <message>
      <source>The values of the equideformates, separated by semicolons or spaces. They override the interval.</source>
      <translation>Hodnoty ekvideformát, oddělené středníky nebo mezerami. Mají přednost před intervalem.</translation>
    </message>
    <message>
      <source>The values of {name} are multiplied by {scale} and {offset} is added, as its Elevation tab says.</source>
      <translation>Hodnoty vrstvy {name} se násobí {scale} a přičítá se {offset}, jak určuje její karta Výška.</translation>
    </message>
    <message>
      <source>The view</source>
      <translation>Výřez mapy</translation>
    </message>
    <message>
      <source>The view is outside the area of use of {crs}.</source>
      <translation>Výřez leží mimo oblast použití systému {crs}.</translation>
    </message>
    <message>
      <source>Their segments are chords, and add up to a little less.</source>
      <translation>Jejich úseky jsou tětivy, a dávají proto o něco menší součet.</translation>
    </message>
    <message>
      <source>There is no redundancy, so the RMS checks nothing.</source>
      <translation>Žádný bod není nadbytečný, takže RMS nic neověřuje.</translation>
    </message>
    <message>
      <source>There is no town with both a place and a height, so none is reported on.</source>
      <translation>Žádná obec nemá zároveň polohu i výšku, takže se o žádné zpráva nepodává.</translation>
    </message>
    <message>
      <source>These do not serve the chosen [[PURPOSE]], and are left out: {names}.</source>
      <translation>Tyto nevyhovují zvolenému parametru [[PURPOSE]] a jsou vynechány: {names}.</translation>
    </message>
    <message>
      <source>These do not serve the purpose, and are not ranked:</source>
      <translation>Tyto nevyhovují účelu, a proto nejsou v pořadí:</translation>
    </message>
    <message>
      <source>These ellipses all look alike. Set [[EXAGGERATION]] to 0, which here chooses {factor}×.</source>
      <translation>Všechny tyto elipsy vypadají stejně. Nastavte [[EXAGGERATION]] na 0, což zde zvolí {factor}×.</translation>
    </message>
    <message>
      <source>These fail, and the field named note says why: {names}.</source>
      <translation>Tyto nevyhověly, důvod uvádí pole note: {names}.</translation>
    </message>
    <message>
      <source>These ids seem to be swapped in a cycle, in which each point fits the next one's place: {ids}.</source>
      <translation>Tyto identifikátory jsou zřejmě cyklicky zaměněny, takže každý bod odpovídá poloze následujícího: {ids}.</translation>
    </message>
    <message>
      <source>These points cannot tell the grid from its mirror image, so it is taken not to be mirrored. Check a point off their line.</source>
      <translation>Tyto body neodliší soustavu od jejího zrcadlového obrazu, takže se bere jako nezrcadlená. Ověřte bod mimo jejich přímku.</translation>
    </message>
    <message>
      <source>These rank after the others, since most of the territory is outside their area of use: {names}.</source>
      <translation>Tyto jsou v pořadí až za ostatními, protože většina území leží mimo jejich oblast použití: {names}.</translation>
    </message>
    <message>
      <source>They also gain d_omega, the maximum change of an angle at the point, and d_converg, the convergence: the azimuth that the old meridian has on the new ellipsoid. Both are in arc seconds, and are those of the exact method, whichever one moves the points.</source>
      <translation>Získají také d_omega, největší změnu úhlu v bodě, a d_converg, konvergenci: azimut, který má starý poledník na novém elipsoidu. Obě hodnoty jsou v úhlových vteřinách a platí pro přesnou metodu, ať body přesouvá kterákoli.</translation>
    </message>
    <message>
      <source>They are reported on, and not fitted to.</source>
      <translation>Jen se o nich podává zpráva; návrh se jim nepřizpůsobuje.</translation>
    </message>
    <message>
      <source>They are those of the CRS under study, with longitudes from Greenwich. The outline is the part of the map that they cover.</source>
      <translation>Patří zkoumanému SRS a délky se počítají od Greenwiche. Obrys je ta část mapy, kterou pokrývají.</translation>
    </message>
    <message>
      <source>They could be mistaken for each other. Say on every drawing which they are, or set [[EASTING]] and [[NORTHING]] so that they look different.</source>
      <translation>Mohly by se zaměnit. Uveďte na každém výkresu, o které jde, nebo nastavte [[EASTING]] a [[NORTHING]] tak, aby vypadaly jinak.</translation>
    </message>
    <message>
      <source>They may lie outside the territory.</source>
      <translation>Mohou ležet mimo území.</translation>
    </message>
    <message>
      <source>This CRS is not conformal, so the combined factor is only a mean over all directions.</source>
      <translation>Tento SRS není konformní, takže kombinované měřítko je jen průměrem přes všechny směry.</translation>
    </message>
    <message>
      <source>This CRS is not conformal, so the lines show its own distortion, on the ellipsoid.</source>
      <translation>Tento SRS není konformní, proto čáry ukazují jeho vlastní zkreslení na elipsoidu.</translation>
    </message>
    <message>
      <source>This QGIS cannot transform the design both ways: the optimal family needs PROJ 9.1 or later. The oblique conformal conic works with any.</source>
      <translation>Tento QGIS neumí návrh transformovat oběma směry: optimální rodina potřebuje PROJ 9.1 nebo novější. Konformní kuželové zobrazení v obecné poloze funguje s každým.</translation>
    </message>
    <message>
      <source>This area is outside the area of use of {crs}.</source>
      <translation>Tato oblast leží mimo oblast použití systému {crs}.</translation>
    </message>
    <message>
      <source>This is Snyder's stereographic projection, and not the oblique or double one of EPSG 9809.</source>
      <translation>Toto je stereografické zobrazení podle Snydera, a ne šikmé neboli dvojité podle EPSG 9809.</translation>
    </message>
    <message>
      <source>This is an example model. To see its steps or to change them, right-click it in the toolbox and open a copy in the model designer.</source>
      <translation>Toto je ukázkový model. Chcete-li vidět nebo změnit jeho kroky, klikněte na něj v nástrojích zpracování pravým tlačítkem a otevřete kopii v návrháři modelů.</translation>
    </message>
    <message>
      <source>This is no standard method, so a controller cannot take it. The family “Best standard method, for surveying” gives one that any can.</source>
      <translation>Toto není standardní metoda, takže ji kontrolér nepřijme. Rodina „Nejlepší standardní metoda, pro zeměměřiče“ dá takovou, kterou přijme každý.</translation>
    </message>
    <message>
      <source>This is not a datum transformation. The result has no known tie to WGS 84, and will not overlay other layers correctly. To change the datum, use Reproject layer.</source>
      <translation>Nejde o transformaci datumu. Výsledek nemá žádnou známou vazbu na WGS 84 a nebude se správně krýt s ostatními vrstvami. Ke změně datumu použijte Transformovat vrstvu.</translation>
    </message>
    <message>
      <source>This layer seems to be a copy of a DXF. An arc of under 4° is a straight edge in such a copy, which nothing can recognise or restore.</source>
      <translation>Tato vrstva je zřejmě kopií DXF. Oblouk menší než 4° je v takové kopii přímou hranou, kterou nelze rozpoznat ani obnovit.</translation>
    </message>
    <message>
      <source>This map cannot be cut: {reason}</source>
      <translation>Tuto mapu nelze oříznout: {reason}</translation>
    </message>
    <message>
      <source>This map's layers are chosen by an expression. Clear that first, beside Lock layers.</source>
      <translation>Vrstvy této mapy vybírá výraz. Nejprve jej zrušte, vedle volby Zamknout vrstvy.</translation>
    </message>
    <message>
      <source>This project's dock settings are from a newer Projection Lab, so the defaults are used.</source>
      <translation>Nastavení panelu v tomto projektu pochází z novější verze Projection Lab, a proto se použije výchozí.</translation>
    </message>
    <message>
      <source>This ranking is for the earlier settings. Search again for the new ones.</source>
      <translation>Toto pořadí platí pro dřívější nastavení. Pro nové hledejte znovu.</translation>
    </message>
    <message>
      <source>This works in print layouts. For a report, keep the dock's layers in a GeoPackage.</source>
      <translation>Toto funguje v tiskových rozvrženích. Pro zprávu uložte vrstvy panelu do GeoPackage.</translation>
    </message>
    <message>
      <source>Those that fail: {count}</source>
      <translation>Selhaly: {count}</translation>
    </message>
    <message>
      <source>Three terms</source>
      <translation>Tři členy</translation>
    </message>
    <message>
      <source>Tick [[CUT]] to cut it there cleanly.</source>
      <translation>Čistě ji tam rozdělíte zaškrtnutím [[CUT]].</translation>
    </message>
    <message>
      <source>Tissot indicatrices</source>
      <translation>Tissotova indikatrix</translation>
    </message>
    <message>
      <source>Tissot's indicatrices</source>
      <translation>Tissotovy indikatrix</translation>
    </message>
    <message>
      <source>To judge all of it, the algorithm needs polygons as the territory, and towns with their population.</source>
      <translation>Pro úplné posouzení potřebuje algoritmus jako území polygony a k nim obce s počtem obyvatel.</translation>
    </message>
    <message>
      <source>To tell a blunder from that, set [[BASE_CRS]] to the CRS that the local grid was derived from, or add points in between.</source>
      <translation>Chcete-li to odlišit od hrubé chyby, nastavte [[BASE_CRS]] na SRS, z něhož byla místní síť odvozena, nebo přidejte mezilehlé body.</translation>
    </message>
    <message>
      <source>Tolerance</source>
      <translation>Tolerance</translation>
    </message>
    <message>
      <source>Tolerance (metres on the map)</source>
      <translation>Tolerance (metry na mapě)</translation>
    </message>
    <message>
      <source>Tolerance (ppm)</source>
      <translation>Tolerance (ppm)</translation>
    </message>
    <message>
      <source>Too few identical points: this method needs at least {least}, and the layers share {count}.</source>
      <translation>Příliš málo identických bodů: tato metoda potřebuje nejméně {least} a vrstvy jich mají společných {count}.</translation>
    </message>
    <message>
      <source>Toolbar button</source>
      <translation>Tlačítko na nástrojové liště</translation>
    </message>
    <message>
      <source>Total area on the ellipsoid: {total} (features: {count}).</source>
      <translation>Celková plocha na elipsoidu: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Total area on the grid: {total} (features: {count}).</source>
      <translation>Celková plocha v rovině zobrazení: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Total area on the ground: {total} (features: {count}).</source>
      <translation>Celková plocha v terénu: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Total length on the ellipsoid: {total} (features: {count}).</source>
      <translation>Celková délka na elipsoidu: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Total length on the grid: {total} (features: {count}).</source>
      <translation>Celková délka v rovině zobrazení: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Total length on the ground: {total} (features: {count}).</source>
      <translation>Celková délka v terénu: {total} (prvků: {count}).</translation>
    </message>
    <message>
      <source>Towns</source>
      <translation>Obce</translation>
    </message>
    <message>
      <source>Towns outside the territory: {count}. They count too; select the others if they should not.</source>
      <translation>Obce mimo území: {count}. Počítají se také; nemají-li, vyberte ty ostatní.</translation>
    </message>
    <message>
      <source>Towns with no Z: {count}. They take the heights of the territory near them, which may be far off.</source>
      <translation>Obce bez Z: {count}. Přebírají výšky území poblíž, které se mohou hodně lišit.</translation>
    </message>
    <message>
      <source>Towns with no place or no height: {count}. They are left out.</source>
      <translation>Obce bez polohy nebo bez výšky: {count}. Jsou vynechány.</translation>
    </message>
    <message>
      <source>Transferred</source>
      <translation>Převedeno</translation>
    </message>
    <message>
      <source>Translation and rotation, with the scale true on the ground</source>
      <translation>Posun a pootočení, s měřítkem věrným v terénu</translation>
    </message>
    <message>
      <source>Translation of the central point in latitude (″)</source>
      <translation>Posun centrálního bodu v šířce (″)</translation>
    </message>
    <message>
      <source>Translation of the central point in longitude (″)</source>
      <translation>Posun centrálního bodu v délce (″)</translation>
    </message>
    <message>
      <source>Transverse Mercator</source>
      <translation>Příčné Mercatorovo</translation>
    </message>
    <message>
      <source>True on both parallels</source>
      <translation>Dvě nezkreslené rovnoběžky</translation>
    </message>
    <message>
      <source>Two terms</source>
      <translation>Dva členy</translation>
    </message>
    <message>
      <source>US survey feet</source>
      <translation>americké zeměměřické stopy</translation>
    </message>
    <message>
      <source>UTM zone {zone}</source>
      <translation>UTM, zóna {zone}</translation>
    </message>
    <message>
      <source>Undistorted circles</source>
      <translation>Nezkreslené kružnice</translation>
    </message>
    <message>
      <source>Undistorted circles, radius {length}</source>
      <translation>Nezkreslené kružnice, poloměr {length}</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Jednotka</translation>
    </message>
    <message>
      <source>Unit of angle</source>
      <translation>Jednotka úhlu</translation>
    </message>
    <message>
      <source>Unit of height</source>
      <translation>Jednotka výšky</translation>
    </message>
    <message>
      <source>Unit of length</source>
      <translation>Jednotka délky</translation>
    </message>
    <message>
      <source>Unit of the coordinates</source>
      <translation>Jednotka souřadnic</translation>
    </message>
    <message>
      <source>Unit of the coordinates (empty: the base's)</source>
      <translation>Jednotka souřadnic (prázdné: jako ve výchozím SRS)</translation>
    </message>
    <message>
      <source>Unit of the site's coordinates (empty: as the fit shows)</source>
      <translation>Jednotka místních souřadnic (prázdné: podle vyrovnání)</translation>
    </message>
    <message>
      <source>Unmatched ids, found only in {name}: {ids}.</source>
      <translation>Nespárované identifikátory, které jsou jen ve vrstvě {name}: {ids}.</translation>
    </message>
    <message>
      <source>Unprojected</source>
      <translation>V zeměpisných souřadnicích</translation>
    </message>
    <message>
      <source>Use for project</source>
      <translation>Použít v projektu</translation>
    </message>
    <message>
      <source>Use {name}, because {reason}: {figure}, against {cost} in the project's present CRS, {crs}.</source>
      <translation>Použijte {name}, protože {reason}: {figure} proti {cost} v nynějším SRS projektu, {crs}.</translation>
    </message>
    <message>
      <source>Use {name}, because {reason}: {figure}, while the project's present CRS, {crs}, fails here.</source>
      <translation>Použijte {name}, protože {reason}: {figure}, zatímco nynější SRS projektu, {crs}, zde selhává.</translation>
    </message>
    <message>
      <source>Use {name}, because {reason}: {figure}.</source>
      <translation>Použijte {name}, protože {reason}: {figure}.</translation>
    </message>
    <message>
      <source>Values that are no plausible height: {count}, such as “{example}”.</source>
      <translation>Hodnoty, které nejsou věrohodnou výškou: {count}, například „{example}“.</translation>
    </message>
    <message>
      <source>Van der Grinten</source>
      <translation>Van der Grintenovo</translation>
    </message>
    <message>
      <source>Variant</source>
      <translation>Varianta</translation>
    </message>
    <message>
      <source>Vertical perspective (satellite)</source>
      <translation>Svislá perspektiva (družice)</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>Váha</translation>
    </message>
    <message>
      <source>Westing</source>
      <translation>Západ</translation>
    </message>
    <message>
      <source>Where angles and areas are off</source>
      <translation>Kde jsou zkresleny úhly a plochy</translation>
    </message>
    <message>
      <source>Where lengths are off</source>
      <translation>Kde jsou délky zkresleny</translation>
    </message>
    <message>
      <source>Winkel tripel</source>
      <translation>Winkelovo trojité</translation>
    </message>
    <message>
      <source>With [[POINTS]], the extent and the spacing are not used.</source>
      <translation>Je-li zadán parametr [[POINTS]], rozsah ani rozestup se nepoužijí.</translation>
    </message>
    <message>
      <source>With a map, a histogram and the ranking, and for a design its parameter sheet.</source>
      <translation>S mapou, histogramem a pořadím, u návrhu i s listem parametrů.</translation>
    </message>
    <message>
      <source>With distortion</source>
      <translation>Se zkreslením</translation>
    </message>
    <message>
      <source>With heights, scale_grnd is the combined factor: grid distance = ground distance × scale_grnd. On a CRS that is not conformal the factor depends on the direction, and lies between grnd_min and grnd_max.</source>
      <translation>S výškami je scale_grnd kombinované měřítko: délka v rovině zobrazení = délka v terénu × scale_grnd. V SRS, který není konformní, závisí měřítko na směru a leží mezi grnd_min a grnd_max.</translation>
    </message>
    <message>
      <source>With lengths and areas</source>
      <translation>S délkami a plochami</translation>
    </message>
    <message>
      <source>With no candidates, it takes every current EPSG projected CRS whose area of use holds the territory, and Esri's for a continent or the world. In the table, errors and areas are ratios, and omega_max is in degrees. A CRS that fails comes last, with the reason in the field named note.</source>
      <translation>Bez kandidátů se vezmou všechny platné rovinné SRS z EPSG, jejichž oblast použití území obsahuje, a pro světadíl nebo svět také SRS od Esri. Chyby a plochy jsou v tabulce poměrná čísla, omega_max je ve stupních. SRS, který selže, je na konci a důvod je v poli note.</translation>
    </message>
    <message>
      <source>With no factor and no height given, the scale is true on the ellipsoid, and not on the ground.</source>
      <translation>Není-li zadán koeficient ani výška, je měřítko věrné na elipsoidu, nikoli v terénu.</translation>
    </message>
    <message>
      <source>With no heights, the map and the histogram below show the distortion on the ellipsoid.</source>
      <translation>Bez výšek ukazují mapa a histogram níže zkreslení na elipsoidu.</translation>
    </message>
    <message>
      <source>With no heights, the scale is true on the ellipsoid, and not on the ground.</source>
      <translation>Bez výšek je měřítko věrné na elipsoidu, nikoli v terénu.</translation>
    </message>
    <message>
      <source>With no origin and no factor given, the factor is taken in the middle of the area of use, at {place}.</source>
      <translation>Není-li zadán počátek ani koeficient, bere se koeficient uprostřed oblasti použití, v {place}.</translation>
    </message>
    <message>
      <source>With one height, the terrain is left out, so real errors are larger. A DEM or Z takes it in.</source>
      <translation>Při jedné výšce je terén vynechán, takže skutečné chyby jsou větší. Zahrne jej DMT nebo Z.</translation>
    </message>
    <message>
      <source>With the defaults the output is in EPSG:5514 itself, and equals that of Reproject layer. The latitude of the cartographic pole is on the sphere. A false origin is added to east and north, before the axes are turned to south and west.</source>
      <translation>S výchozími hodnotami je výstup přímo v EPSG:5514 a shoduje se s výstupem nástroje Transformovat vrstvu. Šířka kartografického pólu je na kouli. Posun počátku se přičítá k východu a severu dříve, než se osy otočí k jihu a západu.</translation>
    </message>
    <message>
      <source>With the ids put right and no other outlier, RMS would be {rms} m and the scale {scale}.</source>
      <translation>Po opravě identifikátorů a bez ostatních odlehlých bodů by RMS bylo {rms} m a měřítko {scale}.</translation>
    </message>
    <message>
      <source>Within</source>
      <translation>V toleranci</translation>
    </message>
    <message>
      <source>Within 0.001° of latitude 35.2493°, QGIS can transform Šmahel's projection only to a few millimetres. The coordinates written are exact. Move the centre's latitude by 0.1° to avoid this.</source>
      <translation>Do 0,001° od šířky 35,2493° umí QGIS Šmahelovo zobrazení transformovat jen na několik milimetrů. Zapsané souřadnice jsou přesné. Vyhnete se tomu posunutím šířky středu o 0,1°.</translation>
    </message>
    <message>
      <source>Within {tolerance}</source>
      <translation>V mezích {tolerance}</translation>
    </message>
    <message>
      <source>Within {tolerance}: {shares}.</source>
      <translation>V mezích {tolerance}: {shares}.</translation>
    </message>
    <message>
      <source>Without {ids}, the points give a scale of {other}, which differs from the CRS's by {ppm} ppm.</source>
      <translation>Bez {ids} dávají body měřítko {other}, které se od měřítka SRS liší o {ppm} ppm.</translation>
    </message>
    <message>
      <source>World map</source>
      <translation>Mapa světa</translation>
    </message>
    <message>
      <source>World projections were measured at fewer.</source>
      <translation>Zobrazení světa se měřila v menším počtu bodů.</translation>
    </message>
    <message>
      <source>Writes a GeoTIFF with a band for each chosen measure, valued at the centre of each pixel.</source>
      <translation>Zapíše GeoTIFF s jedním kanálem pro každou zvolenou veličinu, s hodnotami ve středech pixelů.</translation>
    </message>
    <message>
      <source>Writing the report…</source>
      <translation>Zapisuje se zpráva…</translation>
    </message>
    <message>
      <source>Your custom CRS {code} has the same name and other parameters. To tell them apart, run again under a new name, or remove that one in Settings ▸ Custom Projections.</source>
      <translation>Váš vlastní SRS {code} má stejné jméno a jiné parametry. Chcete-li je rozlišit, spusťte výpočet znovu s novým jménem, nebo jej odeberte v Nastavení ▸ Vlastní zobrazení.</translation>
    </message>
    <message>
      <source>Your software must accept two angles: the azimuth, and the angle from the rectified to the skew grid. They differ here, so an oblique Mercator that asks for the azimuth alone gives wrong coordinates.</source>
      <translation>Váš program musí přijímat dva úhly: azimut a úhel mezi napřímenou a šikmou sítí. Zde se liší, takže šikmé Mercatorovo zobrazení, které se ptá jen na azimut, dá chybné souřadnice.</translation>
    </message>
    <message>
      <source>Z in {layer}</source>
      <translation>{layer} (Z)</translation>
    </message>
    <message>
      <source>Zoom there</source>
      <translation>Přejít tam</translation>
    </message>
    <message>
      <source>Zoom to the whole map</source>
      <translation>Přiblížit na celou mapu</translation>
    </message>
    <message>
      <source>[[FACTOR]] is not what the heights of the site call for, which is {least} to {most}.</source>
      <translation>[[FACTOR]] neodpovídá výškám lokality, které vyžadují {least} až {most}.</translation>
    </message>
    <message>
      <source>[[FACTOR]] is true on little or no ground above sea level here, most of which needs {least} to {most}.</source>
      <translation>[[FACTOR]] zde platí jen pro málo terénu nad hladinou moře, nebo pro žádný; většina vyžaduje {least} až {most}.</translation>
    </message>
    <message>
      <source>[[ORIGIN]] lies outside the area of use of {crs}. Check its CRS, its signs and its axis order.</source>
      <translation>[[ORIGIN]] leží mimo oblast použití {crs}. Zkontrolujte jeho SRS, znaménka a pořadí os.</translation>
    </message>
    <message>
      <source>a .prj cannot hold a mirrored grid</source>
      <translation>soubor .prj nepojme zrcadlenou síť</translation>
    </message>
    <message>
      <source>a .prj cannot hold this CRS's method or the directions of its axes</source>
      <translation>soubor .prj nepojme metodu tohoto SRS nebo směry jeho os</translation>
    </message>
    <message>
      <source>a .prj cannot hold this design. Set [[FAMILY]] to “{family}”, or leave the file empty to get the other outputs</source>
      <translation>soubor .prj tento návrh uložit nedokáže. Nastavte [[FAMILY]] na „{family}“, nebo nechte soubor prázdný a získáte ostatní výstupy</translation>
    </message>
    <message>
      <source>a .prj holds only a standard method, and the nearest is off by {misfit} over the site</source>
      <translation>soubor .prj pojme jen standardní metodu a ta nejbližší se v lokalitě odchyluje o {misfit}</translation>
    </message>
    <message>
      <source>a candidate</source>
      <translation>jeden z kandidátů</translation>
    </message>
    <message>
      <source>a cone needs a parallel between 0.01° and 89.99°, north or south</source>
      <translation>kužel potřebuje rovnoběžku mezi 0,01° a 89,99° severní nebo jižní šířky</translation>
    </message>
    <message>
      <source>a cone needs a parallel off the equator</source>
      <translation>kužel potřebuje rovnoběžku mimo rovník</translation>
    </message>
    <message>
      <source>a conformal conic cannot project the opposite pole; choose a nearer origin</source>
      <translation>konformní kužel opačný pól nezobrazí; zvolte bližší počátek</translation>
    </message>
    <message>
      <source>a folder has that name</source>
      <translation>tak se jmenuje složka</translation>
    </message>
    <message>
      <source>a geodesic circle can have a radius of at most {limit} m</source>
      <translation>geodetická kružnice může mít poloměr nejvýše {limit} m</translation>
    </message>
    <message>
      <source>a latitude is north or south</source>
      <translation>šířka je severní nebo jižní</translation>
    </message>
    <message>
      <source>a latitude must be from -90° to 90°</source>
      <translation>šířka musí být od -90° do 90°</translation>
    </message>
    <message>
      <source>a layer of this project is read from it</source>
      <translation>čte se z něj některá vrstva tohoto projektu</translation>
    </message>
    <message>
      <source>a longitude is east or west</source>
      <translation>délka je východní nebo západní</translation>
    </message>
    <message>
      <source>a longitude must be from -180° to 180°, or up to 360° east</source>
      <translation>délka musí být od -180° do 180°, nebo do 360° na východ</translation>
    </message>
    <message>
      <source>a weight must be a finite number that is not negative, and one feature has “{value}”</source>
      <translation>váha musí být konečné nezáporné číslo a jeden prvek má „{value}“</translation>
    </message>
    <message>
      <source>all the tables of that file would be lost, among them the layer {name} of this project</source>
      <translation>ztratily by se všechny tabulky tohoto souboru, mezi nimi vrstva {name} z tohoto projektu</translation>
    </message>
    <message>
      <source>among conformal CRSs {reason}</source>
      <translation>mezi konformními SRS {reason}</translation>
    </message>
    <message>
      <source>among equal-area CRSs {reason}</source>
      <translation>mezi plochojevnými SRS {reason}</translation>
    </message>
    <message>
      <source>among those for surveying {reason}</source>
      <translation>mezi SRS pro zeměměřictví {reason}</translation>
    </message>
    <message>
      <source>bands</source>
      <translation>pásma</translation>
    </message>
    <message>
      <source>centimetres</source>
      <translation>centimetry</translation>
    </message>
    <message>
      <source>centred on the North Pole</source>
      <translation>se středem na severním pólu</translation>
    </message>
    <message>
      <source>centred on the South Pole</source>
      <translation>se středem na jižním pólu</translation>
    </message>
    <message>
      <source>centred on {place}</source>
      <translation>se středem na {place}</translation>
    </message>
    <message>
      <source>crs is the CRS under study, and geometry_crs the one that the geometry is in. Each is a code, WKT or a PROJ string, and by default the layer's. A geographic CRS is measured as the plate carrée in which QGIS draws it, so for GNSS points name your grid.</source>
      <translation>crs je zkoumaný SRS a geometry_crs ten, ve kterém je geometrie. Každý z nich je kód, WKT nebo řetězec PROJ; výchozí je SRS vrstvy. Zeměpisný SRS se měří jako čtvercová mapa, ve které jej QGIS kreslí, a proto u bodů z GNSS uveďte svůj rovinný systém.</translation>
    </message>
    <message>
      <source>degrees</source>
      <translation>stupně</translation>
    </message>
    <message>
      <source>distortion() does not know which CRS the geometry is in, since there is no layer with one. Give it as the fourth argument, geometry_crs: in a layout, that is @map_crs_wkt.</source>
      <translation>distortion() neví, v jakém SRS geometrie je, protože chybí vrstva, která by jej měla. Zadejte jej jako čtvrtý argument, geometry_crs: v tiskovém výstupu je to @map_crs_wkt.</translation>
    </message>
    <message>
      <source>feature {id}</source>
      <translation>prvek {id}</translation>
    </message>
    <message>
      <source>features that it refused: {count}; check for a full disk or a field named fid or geom, or save to a new file</source>
      <translation>odmítnuté prvky: {count}; zkontrolujte, zda není plný disk a zda se některé pole nejmenuje fid nebo geom, nebo uložte do nového souboru</translation>
    </message>
    <message>
      <source>feet</source>
      <translation>stopy</translation>
    </message>
    <message>
      <source>fitted</source>
      <translation>připojeno</translation>
    </message>
    <message>
      <source>give at most {limit} levels</source>
      <translation>zadejte nejvýše {limit} hladin</translation>
    </message>
    <message>
      <source>give both [[SEMI_MAJOR]] and [[INV_FLATTENING]], or neither</source>
      <translation>zadejte [[SEMI_MAJOR]] i [[INV_FLATTENING]], nebo žádný z nich</translation>
    </message>
    <message>
      <source>give either a minus sign or a hemisphere, not both</source>
      <translation>zadejte buď znaménko minus, nebo světovou stranu, ne obojí</translation>
    </message>
    <message>
      <source>gons</source>
      <translation>gony</translation>
    </message>
    <message>
      <source>height is in metres above sea level, and only 'scale_grnd' needs it. The geoid is added where the CRS calls for that. To leave out the CRSs, name it: height := "elevation".</source>
      <translation>height je v metrech nad mořem a potřebuje ji jen 'scale_grnd'. Geoid se přičte tam, kde to SRS vyžaduje. Chcete-li SRS vynechat, pojmenujte ji: height := "elevation".</translation>
    </message>
    <message>
      <source>inches</source>
      <translation>palce</translation>
    </message>
    <message>
      <source>it belongs to the layer {name} of this project</source>
      <translation>patří k vrstvě {name} z tohoto projektu</translation>
    </message>
    <message>
      <source>it distorts areas and angles least, by the Airy–Kavrayskiy index</source>
      <translation>podle Airyho–Kavrajského kritéria zkresluje plochy a úhly nejméně</translation>
    </message>
    <message>
      <source>it has the greatest share within the tolerance</source>
      <translation>má největší podíl v toleranci</translation>
    </message>
    <message>
      <source>it is a picture, whose cells are colours and not heights</source>
      <translation>je to obrázek, jehož buňky jsou barvy, ne výšky</translation>
    </message>
    <message>
      <source>it is a web map or another service, and holds no heights to read; choose a raster file</source>
      <translation>je to webová mapa nebo jiná služba a výšky z ní číst nelze; zvolte rastrový soubor</translation>
    </message>
    <message>
      <source>it is geocentric, and has no map plane; choose a projected or geographic CRS</source>
      <translation>je geocentrický a nemá rovinu mapy; zvolte rovinný nebo zeměpisný SRS</translation>
    </message>
    <message>
      <source>it is in use, or protected; remove its layers from the project</source>
      <translation>soubor se používá nebo je chráněn; odeberte jeho vrstvy z projektu</translation>
    </message>
    <message>
      <source>it is not georeferenced</source>
      <translation>není georeferencován</translation>
    </message>
    <message>
      <source>it is not tied to an ellipsoid; choose a projected or geographic CRS</source>
      <translation>není vázán na elipsoid; zvolte rovinný nebo zeměpisný SRS</translation>
    </message>
    <message>
      <source>it is off the map of {crs}</source>
      <translation>leží mimo mapu {crs}</translation>
    </message>
    <message>
      <source>it is off the map of {crs}; check which CRS its numbers are in</source>
      <translation>leží mimo mapu systému {crs}; ověřte, ve kterém SRS jsou jeho čísla</translation>
    </message>
    <message>
      <source>it is read-only</source>
      <translation>je jen pro čtení</translation>
    </message>
    <message>
      <source>it is read-only, damaged, or no GeoPackage or SQLite database</source>
      <translation>je jen pro čtení, je poškozen, nebo to není GeoPackage ani databáze SQLite</translation>
    </message>
    <message>
      <source>it is too large to leave room for a cone's apex and cut</source>
      <translation>je tak velké, že nezbývá místo pro vrchol a řez kužele</translation>
    </message>
    <message>
      <source>it is too large, so that part of it would be off the map or many times its size</source>
      <translation>je tak velké, že by jeho část ležela mimo mapu nebo byla mnohonásobně zvětšena</translation>
    </message>
    <message>
      <source>it may have at most {limit} features</source>
      <translation>smí mít nejvýše {limit} prvků</translation>
    </message>
    <message>
      <source>it must be a CRS that QGIS can transform</source>
      <translation>musí to být SRS, který QGIS umí transformovat</translation>
    </message>
    <message>
      <source>it must be a CRS, such as {example}</source>
      <translation>musí to být SRS, například {example}</translation>
    </message>
    <message>
      <source>it must be a GeoTIFF, ending in .tif</source>
      <translation>musí to být GeoTIFF s příponou .tif</translation>
    </message>
    <message>
      <source>it must be a field of both point layers, and {name} has: {names}</source>
      <translation>musí to být pole obou bodových vrstev, a {name} má: {names}</translation>
    </message>
    <message>
      <source>it must be a field of {layer}: {fields}</source>
      <translation>musí to být pole vrstvy {layer}: {fields}</translation>
    </message>
    <message>
      <source>it must be a file or a temporary layer</source>
      <translation>musí to být soubor nebo dočasná vrstva</translation>
    </message>
    <message>
      <source>it must be a geographic CRS, such as {base}</source>
      <translation>musí to být zeměpisný SRS, například {base}</translation>
    </message>
    <message>
      <source>it must be a geometry, such as $geometry</source>
      <translation>musí to být geometrie, například $geometry</translation>
    </message>
    <message>
      <source>it must be a height from -12000 to 1000000 metres, and no code for missing data such as -9999</source>
      <translation>musí to být výška od -12000 do 1000000 metrů, a ne kód chybějících dat jako -9999</translation>
    </message>
    <message>
      <source>it must be a layer, or xmin,xmax,ymin,ymax [EPSG:4326]</source>
      <translation>musí to být vrstva nebo xmin,xmax,ymin,ymax [EPSG:4326]</translation>
    </message>
    <message>
      <source>it must be a number of metres above sea level</source>
      <translation>musí to být počet metrů nad mořem</translation>
    </message>
    <message>
      <source>it must be a number, an expression, or one of the fields {names}</source>
      <translation>musí to být číslo, výraz nebo jedno z polí {names}</translation>
    </message>
    <message>
      <source>it must be a number, such as 0.9999 or 0,9999</source>
      <translation>musí to být číslo, například 0.9999 nebo 0,9999</translation>
    </message>
    <message>
      <source>it must be a point, such as 458000,5548000 or 14.42,50.08 [EPSG:4326]</source>
      <translation>musí to být bod, například 458000,5548000 nebo 14.42,50.08 [EPSG:4326]</translation>
    </message>
    <message>
      <source>it must be a projected CRS, such as a zone of UTM, and not a geographic one</source>
      <translation>musí to být rovinný SRS, například pás UTM, nikoli zeměpisný</translation>
    </message>
    <message>
      <source>it must be a raster that can be opened</source>
      <translation>musí to být rastr, který lze otevřít</translation>
    </message>
    <message>
      <source>it must be a valid CRS</source>
      <translation>musí to být platný SRS</translation>
    </message>
    <message>
      <source>it must be a vector layer that can be opened; check its data source</source>
      <translation>musí to být vektorová vrstva, kterou lze otevřít; zkontrolujte její zdroj dat</translation>
    </message>
    <message>
      <source>it must be a whole number of pixels, at least 1</source>
      <translation>musí to být celý počet pixelů, nejméně 1</translation>
    </message>
    <message>
      <source>it must be a whole number, at least 1</source>
      <translation>musí to být celé číslo, nejméně 1</translation>
    </message>
    <message>
      <source>it must be an angle, such as 49.5, 49°30′ or 49 30 12.5</source>
      <translation>musí to být úhel, například 49,5, 49°30′ nebo 49 30 12,5</translation>
    </message>
    <message>
      <source>it must be at least 10, such as 297, or 0 for a sphere</source>
      <translation>hodnota musí být nejméně 10, například 297, nebo 0 pro kouli</translation>
    </message>
    <message>
      <source>it must be at least {least} m</source>
      <translation>musí být alespoň {least} m</translation>
    </message>
    <message>
      <source>it must be from -89.99° to 89.99°</source>
      <translation>hodnota musí být od -89,99° do 89,99°</translation>
    </message>
    <message>
      <source>it must be from -89° to 89°</source>
      <translation>hodnota musí být od -89° do 89°</translation>
    </message>
    <message>
      <source>it must be greater than 0</source>
      <translation>hodnota musí být větší než 0</translation>
    </message>
    <message>
      <source>it must be greater than 0, or 0 for an automatic one</source>
      <translation>musí být větší než 0, nebo 0 pro automatickou volbu</translation>
    </message>
    <message>
      <source>it must be greater than 0°, and at most 180°</source>
      <translation>hodnota musí být větší než 0° a nejvýše 180°</translation>
    </message>
    <message>
      <source>it must be numbers separated by semicolons or spaces</source>
      <translation>musí to být čísla oddělená středníky nebo mezerami</translation>
    </message>
    <message>
      <source>it must be one of {names}</source>
      <translation>musí to být jedno z {names}</translation>
    </message>
    <message>
      <source>it must be the number of one of these options: {options}</source>
      <translation>musí to být číslo jedné z těchto možností: {options}</translation>
    </message>
    <message>
      <source>it must have a width and a height</source>
      <translation>musí mít šířku i výšku</translation>
    </message>
    <message>
      <source>it must name a CRS; a variable such as @map_crs is NULL for one with no code, where @map_crs_wkt works</source>
      <translation>musí určovat SRS; proměnná jako @map_crs je NULL u SRS bez kódu, kde funguje @map_crs_wkt</translation>
    </message>
    <message>
      <source>it needs a layer in [[PLACES]]</source>
      <translation>potřebuje vrstvu v parametru [[PLACES]]</translation>
    </message>
    <message>
      <source>it reaches a pole, where a cone about the Earth's axis is cut open</source>
      <translation>dosahuje k pólu, kde je kužel v normální poloze rozříznut</translation>
    </message>
    <message>
      <source>it spans so many degrees of longitude that the map would be cut open within it</source>
      <translation>zabírá tolik stupňů délky, že by v něm byla mapa rozříznuta</translation>
    </message>
    <message>
      <source>it was made by a newer version of Projection Lab</source>
      <translation>vytvořila jej novější verze Projection Lab</translation>
    </message>
    <message>
      <source>its Airy–Kavrayskiy index is {index}</source>
      <translation>jeho Airyho–Kavrajského kritérium je {index}</translation>
    </message>
    <message>
      <source>its RMS error of lengths is the smallest</source>
      <translation>má nejmenší střední kvadratickou chybu délek</translation>
    </message>
    <message>
      <source>its axes are swapped, with x as the northing and y as the easting</source>
      <translation>její osy jsou prohozené, x míří na sever a y na východ</translation>
    </message>
    <message>
      <source>its folder does not exist</source>
      <translation>jeho složka neexistuje</translation>
    </message>
    <message>
      <source>its maximum error of lengths is the smallest</source>
      <translation>má nejmenší maximální chybu délek</translation>
    </message>
    <message>
      <source>its values cannot be geoid heights, which are within 130 m of 0</source>
      <translation>jeho hodnoty nemohou být výšky geoidu, které leží do 130 m od nuly</translation>
    </message>
    <message>
      <source>its x counts to the south and its y to the west, as in Czech grids</source>
      <translation>její x roste k jihu a y k západu, jako v českých soustavách</translation>
    </message>
    <message>
      <source>metres</source>
      <translation>metry</translation>
    </message>
    <message>
      <source>millimetres</source>
      <translation>milimetry</translation>
    </message>
    <message>
      <source>minus the easting</source>
      <translation>východní souřadnice s opačným znaménkem</translation>
    </message>
    <message>
      <source>minus the northing</source>
      <translation>severní souřadnice s opačným znaménkem</translation>
    </message>
    <message>
      <source>minutes and seconds must be less than 60</source>
      <translation>minuty a vteřiny musí být menší než 60</translation>
    </message>
    <message>
      <source>n = {n}, true on no parallel</source>
      <translation>n = {n}, žádná nezkreslená rovnoběžka</translation>
    </message>
    <message>
      <source>n = {n}, true on {first}</source>
      <translation>n = {n}, k = 1 na {first}</translation>
    </message>
    <message>
      <source>n = {n}, true on {first} and {second}</source>
      <translation>n = {n}, k = 1 na {first} a {second}</translation>
    </message>
    <message>
      <source>no feature has a weight above 0</source>
      <translation>žádný prvek nemá váhu větší než 0</translation>
    </message>
    <message>
      <source>no point could be projected</source>
      <translation>žádný bod se nepodařilo zobrazit</translation>
    </message>
    <message>
      <source>none of it is on the map of {crs}</source>
      <translation>žádná jeho část neleží na mapě {crs}</translation>
    </message>
    <message>
      <source>on the map</source>
      <translation>v mapě</translation>
    </message>
    <message>
      <source>only the last part of an angle may have decimals</source>
      <translation>desetinná místa smí mít jen poslední část úhlu</translation>
    </message>
    <message>
      <source>outlier</source>
      <translation>odlehlý</translation>
    </message>
    <message>
      <source>parallels symmetric about the equator make a cylinder; move one of them</source>
      <translation>rovnoběžky souměrné podle rovníku dávají válec; jednu z nich posuňte</translation>
    </message>
    <message>
      <source>points have no length; join them with Points to path, or run Distortion at points</source>
      <translation>body nemají délku; spojte je nástrojem Body do trasy, nebo spusťte Zkreslení v bodech</translation>
    </message>
    <message>
      <source>scale {factor}</source>
      <translation>měřítko {factor}</translation>
    </message>
    <message>
      <source>scale_mer and scale_par are the scales along the meridian and the parallel, scale_max and scale_min the maximum and minimum scale, and scale_area the area scale; 1 means true. omega is the maximum angular distortion, theta the angle between meridian and parallel on the map, converg the meridian convergence, and azim_max the azimuth of the maximum scale, all in degrees. A line or polygon is measured at a point on it.</source>
      <translation>scale_mer a scale_par jsou délková zkreslení v poledníku a v rovnoběžce, scale_max a scale_min maximální a minimální délkové zkreslení a scale_area je plošné zkreslení; 1 znamená bez zkreslení. omega je maximální úhlové zkreslení, theta úhel mezi poledníkem a rovnoběžkou na mapě, converg meridiánová konvergence a azim_max azimut maximálního zkreslení, vše ve stupních. Linie a polygon se měří v některém svém bodě.</translation>
    </message>
    <message>
      <source>standard parallel {latitude}</source>
      <translation>nezkreslená rovnoběžka {latitude}</translation>
    </message>
    <message>
      <source>standard parallels {first} and {second}</source>
      <translation>nezkreslené rovnoběžky {first} a {second}</translation>
    </message>
    <message>
      <source>that makes about {count} features, and the limit is {limit}; a spacing of {better}° would work</source>
      <translation>vzniklo by asi {count} prvků a mez je {limit}; vyhověl by rozestup {better}°</translation>
    </message>
    <message>
      <source>that makes {count} levels, and the limit is {limit}; an interval of {better} would work</source>
      <translation>vzniklo by {count} hladin a mez je {limit}; vyhověl by interval {better}</translation>
    </message>
    <message>
      <source>that makes {count} pixels, and the limit is {limit}; a width of {better} would work</source>
      <translation>vzniklo by {count} pixelů a mez je {limit}; vyhověla by šířka {better}</translation>
    </message>
    <message>
      <source>that would overwrite the input {name}, or something that it reads</source>
      <translation>tím by se přepsal vstup {name}, nebo něco, co tento vstup čte</translation>
    </message>
    <message>
      <source>that would overwrite the output {name}</source>
      <translation>tím by se přepsal výstup {name}</translation>
    </message>
    <message>
      <source>the CRS in its brackets is not known</source>
      <translation>SRS v jeho hranatých závorkách není znám</translation>
    </message>
    <message>
      <source>the CRS under study</source>
      <translation>zkoumaný SRS</translation>
    </message>
    <message>
      <source>the control points'</source>
      <translation>SRS vlícovacích bodů</translation>
    </message>
    <message>
      <source>the database does not exist</source>
      <translation>databáze neexistuje</translation>
    </message>
    <message>
      <source>the disk is full</source>
      <translation>disk je plný</translation>
    </message>
    <message>
      <source>the disk is full; it needs room for the old and the new</source>
      <translation>disk je plný; musí na něm být místo pro starý i nový výstup</translation>
    </message>
    <message>
      <source>the easting</source>
      <translation>východní souřadnice</translation>
    </message>
    <message>
      <source>the format refuses it; try GeoPackage</source>
      <translation>formát to odmítá; zkuste GeoPackage</translation>
    </message>
    <message>
      <source>the geoid's height ({geoid}) is added, less the {lift} m by which {ellipsoid} is enlarged</source>
      <translation>přičítá se výška geoidu ({geoid}) a odečítá {lift} m, o něž je elipsoid {ellipsoid} zvětšen</translation>
    </message>
    <message>
      <source>the geoid's height ({geoid}) is added, since {ellipsoid} is geocentric</source>
      <translation>přičítá se výška geoidu ({geoid}), protože elipsoid {ellipsoid} je geocentrický</translation>
    </message>
    <message>
      <source>the geoid's height ({geoid}) is taken off, since national rules take {ellipsoid} for sea level</source>
      <translation>odečítá se výška geoidu ({geoid}), protože národní předpisy berou elipsoid {ellipsoid} za hladinu moře</translation>
    </message>
    <message>
      <source>the heights of {name} all lie between the centres of the pixels; give more pixels, or take the extent from the DEM</source>
      <translation>všechny výšky z {name} leží mezi středy pixelů; zadejte více pixelů, nebo převezměte rozsah z DEM</translation>
    </message>
    <message>
      <source>the last band of {name} is {last}</source>
      <translation>poslední pásmo rastru {name} je {last}</translation>
    </message>
    <message>
      <source>the layer has no CRS; assign the CRS that its coordinates are in</source>
      <translation>vrstva nemá SRS; přiřaďte jí ten, ve kterém jsou její souřadnice</translation>
    </message>
    <message>
      <source>the layer has no geometry, or no row of it could be read; for a CSV, check the delimiter, the decimal separator and the X and Y fields</source>
      <translation>vrstva nemá geometrii, nebo z ní nešlo přečíst žádný řádek; u CSV zkontrolujte oddělovač, desetinný oddělovač a pole X a Y</translation>
    </message>
    <message>
      <source>the layer {name} is being edited there, and its edits would be lost</source>
      <translation>právě se v něm edituje vrstva {name} a její změny by se ztratily</translation>
    </message>
    <message>
      <source>the layer's</source>
      <translation>SRS vrstvy</translation>
    </message>
    <message>
      <source>the layer's if it is projected, else the project's</source>
      <translation>SRS vrstvy, je-li rovinný, jinak projektu</translation>
    </message>
    <message>
      <source>the maximum error is {worst}, and the RMS error {rms}</source>
      <translation>maximální chyba je {worst} a střední kvadratická chyba {rms}</translation>
    </message>
    <message>
      <source>the northing</source>
      <translation>severní souřadnice</translation>
    </message>
    <message>
      <source>the open project is stored there</source>
      <translation>je v něm uložen otevřený projekt</translation>
    </message>
    <message>
      <source>the result</source>
      <translation>výsledek</translation>
    </message>
    <message>
      <source>the site grid</source>
      <translation>místní síť</translation>
    </message>
    <message>
      <source>the table cannot be renamed</source>
      <translation>tabulku nelze přejmenovat</translation>
    </message>
    <message>
      <source>the units of “{measure}” ({field}) are {units}</source>
      <translation>jednotky veličiny „{measure}“ ({field}) jsou {units}</translation>
    </message>
    <message>
      <source>the {lift} m by which {ellipsoid} is enlarged are taken off</source>
      <translation>odečítá se {lift} m, o něž je elipsoid {ellipsoid} zvětšen</translation>
    </message>
    <message>
      <source>they count as heights above {ellipsoid}</source>
      <translation>platí jako výšky nad elipsoidem {ellipsoid}</translation>
    </message>
    <message>
      <source>they count as heights above {ellipsoid}, as in national rules</source>
      <translation>platí jako výšky nad elipsoidem {ellipsoid}, jako v národních předpisech</translation>
    </message>
    <message>
      <source>this PROJ has no formula for its method, {method}</source>
      <translation>tato verze PROJ nemá vzorec pro jeho metodu {method}</translation>
    </message>
    <message>
      <source>this PROJ mixes up the units of a derived CRS, so QGIS makes it {ratio} times the size of its base and misplaces its layers; put the factor into the projection's own scale and false origin, or use a newer QGIS</source>
      <translation>tato verze PROJ zaměňuje jednotky odvozeného SRS, takže jej QGIS dělá {ratio}krát tak velký jako jeho základ a jeho vrstvy umisťuje chybně; zahrňte koeficient do měřítka a adičních konstant zobrazení, nebo použijte novější QGIS</translation>
    </message>
    <message>
      <source>this angle takes no hemisphere (N, S, E or W)</source>
      <translation>tento úhel nemá světovou stranu (N, S, E ani W)</translation>
    </message>
    <message>
      <source>transferred</source>
      <translation>převedeno</translation>
    </message>
    <message>
      <source>units of {size} m</source>
      <translation>{size} m</translation>
    </message>
    <message>
      <source>unknown</source>
      <translation>neznámá</translation>
    </message>
    <message>
      <source>unknown outside its area</source>
      <translation>mimo svou oblast neznámá</translation>
    </message>
    <message>
      <source>unnamed CRS</source>
      <translation>nepojmenovaný SRS</translation>
    </message>
    <message>
      <source>unprojected</source>
      <translation>zeměpisné souřadnice</translation>
    </message>
    <message>
      <source>what was written cannot be read back whole; check that the disk is not full</source>
      <translation>zapsaná data nelze celá přečíst; zkontrolujte, zda není plný disk</translation>
    </message>
    <message>
      <source>x is east and y is north, in metres. An empty centre or parallel is taken from the layer, and the log says what was chosen. The output named CRS is the projection as WKT, ready for the distortion algorithms.</source>
      <translation>x míří na východ a y na sever, v metrech. Prázdný střed nebo rovnoběžka se převezme z vrstvy a záznam uvede, co bylo zvoleno. Výstup SRS je zobrazení ve tvaru WKT, připravené pro algoritmy zkreslení.</translation>
    </message>
    <message>
      <source>{crs} has no area of use, so a point must say where the site is</source>
      <translation>{crs} nemá oblast použití, takže polohu lokality musí určit bod</translation>
    </message>
    <message>
      <source>{crs} is drawn only near its territory.</source>
      <translation>{crs} se kreslí jen v blízkosti svého území.</translation>
    </message>
    <message>
      <source>{crs} is geographic, so the fields for the grid are NULL. To fill them, set [[CRS]] to the projected CRS that you work in. The ellipsoid is {ellipsoid}.</source>
      <translation>{crs} je zeměpisný, a pole pro rovinu zobrazení jsou proto NULL. Chcete-li je vyplnit, nastavte [[CRS]] na rovinný SRS, ve kterém pracujete. Elipsoid je {ellipsoid}.</translation>
    </message>
    <message>
      <source>{crs} is geographic, so these values are those of the plate carrée in which QGIS draws it, and of no survey grid.</source>
      <translation>{crs} je zeměpisný, takže tyto hodnoty patří čtvercové mapě, ve které jej QGIS kreslí, a žádnému geodetickému systému.</translation>
    </message>
    <message>
      <source>{crs} is not conformal, so no single factor converts a distance: it differs by up to {spread} with the direction. The combined factor is then only a mean, between grnd_min and grnd_max.</source>
      <translation>{crs} není konformní, takže délku nepřevede žádné jediné měřítko: podle směru se liší až o {spread}. Kombinované měřítko je pak jen průměrem mezi grnd_min a grnd_max.</translation>
    </message>
    <message>
      <source>{crs} is not conformal: over the site, its scale differs by up to {ppm} ppm from one direction to another, so no single factor makes it true on the ground. A conformal base, such as a zone of UTM, has no such fault.</source>
      <translation>{crs} není konformní: v lokalitě se jeho měřítko mezi směry liší až o {ppm} ppm, takže jej žádný jediný koeficient nepřevede na terén. Konformní výchozí SRS, například pás UTM, tuto vadu nemá.</translation>
    </message>
    <message>
      <source>{crs} is only approximately conformal: over the site, its scale differs by up to {ppm} ppm from one direction to another.</source>
      <translation>{crs} je konformní jen přibližně: v lokalitě se jeho měřítko mezi směry liší až o {ppm} ppm.</translation>
    </message>
    <message>
      <source>{family} (designed)</source>
      <translation>{family} (návrh)</translation>
    </message>
    <message>
      <source>{field} needs the fifth argument, height: in metres above sea level.</source>
      <translation>{field} potřebuje pátý argument, height: v metrech nad mořem.</translation>
    </message>
    <message>
      <source>{label} (empty: {meaning})</source>
      <translation>{label} (prázdné: {meaning})</translation>
    </message>
    <message>
      <source>{layer} (distortion in {crs})</source>
      <translation>{layer} (zkreslení v {crs})</translation>
    </message>
    <message>
      <source>{layer} (measured in {crs})</source>
      <translation>{layer} (změřeno v {crs})</translation>
    </message>
    <message>
      <source>{layer} (segments in {crs})</source>
      <translation>{layer} (úseky v {crs})</translation>
    </message>
    <message>
      <source>{layer} ({shown} of {count} classes)</source>
      <translation>{layer} ({shown} z {count} tříd)</translation>
    </message>
    <message>
      <source>{layer} has no Z; give its heights in [[HEIGHT]] or [[DEM]]</source>
      <translation>{layer} nemá Z; zadejte výšky v poli [[HEIGHT]] nebo [[DEM]]</translation>
    </message>
    <message>
      <source>{layer} is off the map of {crs}.</source>
      <translation>{layer} leží mimo mapu systému {crs}.</translation>
    </message>
    <message>
      <source>{layer} keeps your style, in which all or nearly all of the new values have one colour. For classes that suit them, remove the layer from the project and run again.</source>
      <translation>{layer} si ponechává váš styl, v němž mají všechny nebo téměř všechny nové hodnoty jednu barvu. Chcete-li třídy, které jim odpovídají, odeberte vrstvu z projektu a spusťte nástroj znovu.</translation>
    </message>
    <message>
      <source>{layer} keeps your style. Check that its classes and their labels suit the new values.</source>
      <translation>{layer} si ponechává váš styl. Zkontrolujte, zda jeho třídy a jejich popisky odpovídají novým hodnotám.</translation>
    </message>
    <message>
      <source>{layer} now holds other values, so it has a new style in place of yours.</source>
      <translation>{layer} nyní obsahuje jiné hodnoty, a proto má místo vašeho stylu nový.</translation>
    </message>
    <message>
      <source>{layer}, {count} selected</source>
      <translation>{layer}, vybráno {count}</translation>
    </message>
    <message>
      <source>{low} to {high}</source>
      <translation>{low} až {high}</translation>
    </message>
    <message>
      <source>{measure} is constant here, at {value}, so it has no lines.</source>
      <translation>{measure} má zde stálou hodnotu {value}, takže nemá žádné ekvideformáty.</translation>
    </message>
    <message>
      <source>{measure} is the same all over the view.</source>
      <translation>{measure} je v celém výřezu stejné.</translation>
    </message>
    <message>
      <source>{measure}, on terrain averaged over {width}</source>
      <translation>{measure}, na terénu zprůměrovaném přes {width}</translation>
    </message>
    <message>
      <source>{name} (candidate {number})</source>
      <translation>{name} (kandidát {number})</translation>
    </message>
    <message>
      <source>{name} cannot be read: {reason}</source>
      <translation>{name} nelze číst: {reason}</translation>
    </message>
    <message>
      <source>{name} cannot be “{value}”: {allowed}.</source>
      <translation>{name} nemůže být „{value}“: {allowed}.</translation>
    </message>
    <message>
      <source>{name} does not cover all of the territory.</source>
      <translation>{name} nepokrývá celé území.</translation>
    </message>
    <message>
      <source>{name} gives none of the control points a height.</source>
      <translation>{name} nedává výšku žádnému z vlícovacích bodů.</translation>
    </message>
    <message>
      <source>{name} has cells below {lowest}. They are sea floor, and count as sea level.</source>
      <translation>{name} má buňky pod {lowest}. Jsou mořským dnem a počítají se jako hladina moře.</translation>
    </message>
    <message>
      <source>{name} has cells of exactly 0 among high ground. They count, but may be undeclared gaps.</source>
      <translation>{name} má uprostřed vysokého terénu buňky s hodnotou přesně 0. Počítá se s nimi, ale mohou to být neoznačené mezery.</translation>
    </message>
    <message>
      <source>{name} has duplicate ids: {ids}. Each point needs its own.</source>
      <translation>{name} má opakované identifikátory: {ids}. Každý bod potřebuje svůj.</translation>
    </message>
    <message>
      <source>{name} has heights of up to {highest}, which no ground has. Check its unit and no-data value.</source>
      <translation>{name} má výšky až {highest}, jaké žádný terén nemá. Zkontrolujte jednotku a hodnotu pro chybějící data.</translation>
    </message>
    <message>
      <source>{name} has no CRS. Its extent fits degrees, so it is read as WGS 84.</source>
      <translation>{name} nemá SRS. Rozsah odpovídá stupňům, a proto se čte jako WGS 84.</translation>
    </message>
    <message>
      <source>{name} has no height at {place}, where the factor is taken.</source>
      <translation>{name} nemá výšku v {place}, kde se koeficient určuje.</translation>
    </message>
    <message>
      <source>{name} has no heights for about {share}% of the area.</source>
      <translation>{name} nemá výšky asi pro {share} % plochy.</translation>
    </message>
    <message>
      <source>{name} has no heights in this area.</source>
      <translation>{name} nemá v této oblasti žádné výšky.</translation>
    </message>
    <message>
      <source>{name} has no heights in {layer}.</source>
      <translation>{name} nemá žádné výšky v území {layer}.</translation>
    </message>
    <message>
      <source>{name} has only whole numbers from 0 to 255, as a shaded relief does. Check that they are heights.</source>
      <translation>{name} má jen celá čísla od 0 do 255, jako stínovaný reliéf. Ověřte, že jsou to výšky.</translation>
    </message>
    <message>
      <source>{name} has several bands of whole numbers, as a satellite image does. Check that they are heights.</source>
      <translation>{name} má několik celočíselných pásem jako družicový snímek. Ověřte, že jde o výšky.</translation>
    </message>
    <message>
      <source>{name} is in “{unit}”, which is no unit of height that is known here.</source>
      <translation>{name} je v jednotce „{unit}“, která zde není známou jednotkou výšky.</translation>
    </message>
    <message>
      <source>{name} is read from an overview with cells of about {size} m.</source>
      <translation>{name} se čte z náhledu s buňkami asi {size} m.</translation>
    </message>
    <message>
      <source>{name} is too coarse for this area: its cells are {size} across.</source>
      <translation>{name} je pro tuto oblast příliš hrubý: jeho buňky mají {size}.</translation>
    </message>
    <message>
      <source>{name} leaves {share}% of the territory without a height, and the limit is 5%.</source>
      <translation>{name} nechává {share} % území bez výšky a mez je 5 %.</translation>
    </message>
    <message>
      <source>{name} leaves {share}% of the territory without a height. That part takes the heights around it.</source>
      <translation>{name} nechává {share} % území bez výšky. Tato část přebírá výšky z okolí.</translation>
    </message>
    <message>
      <source>{name} on the ellipsoid</source>
      <translation>{name} na elipsoidu</translation>
    </message>
    <message>
      <source>{name} on the ground</source>
      <translation>{name} v terénu</translation>
    </message>
    <message>
      <source>{name} ranks higher, with {error}, but is passed over. {reason}</source>
      <translation>{name} je s hodnotou {error} v pořadí výše, ale nedoporučuje se. {reason}</translation>
    </message>
    <message>
      <source>{name} was taken from the layer: {angle} ({degrees}).</source>
      <translation>{name} bylo převzato z vrstvy: {angle} ({degrees}).</translation>
    </message>
    <message>
      <source>{name}, centred on {meridian}</source>
      <translation>{name}, střední poledník {meridian}</translation>
    </message>
    <message>
      <source>{name}, with {error}, is as good in practice: a difference under 1 mm per km is too small to matter.</source>
      <translation>{name} s hodnotou {error} poslouží v praxi stejně: rozdíl pod 1 mm na km je zanedbatelný.</translation>
    </message>
    <message>
      <source>{name}, {longitude}° from Greenwich</source>
      <translation>{name}, {longitude}° od Greenwiche</translation>
    </message>
    <message>
      <source>{name}: a .{extension} file cannot hold this CRS, so the layer will be misplaced when it is opened. Save it as GeoPackage or FlatGeobuf.</source>
      <translation>{name}: soubor .{extension} tento SRS neuchová, takže vrstva bude po otevření ležet jinde. Uložte ji jako GeoPackage nebo FlatGeobuf.</translation>
    </message>
    <message>
      <source>{name}: a .{extension} file holds no geometry and no CRS. GeoPackage or FlatGeobuf keeps both.</source>
      <translation>{name}: soubor .{extension} neuchová geometrii ani SRS. GeoPackage nebo FlatGeobuf uchová obojí.</translation>
    </message>
    <message>
      <source>{name}: a .{extension} file is always in WGS 84, so QGIS has transformed the layer to that.</source>
      <translation>{name}: soubor .{extension} je vždy ve WGS 84, a proto do něj QGIS vrstvu transformoval.</translation>
    </message>
    <message>
      <source>{name}: the layer is no longer in the project. Choose another.</source>
      <translation>{name}: vrstva už v projektu není. Zvolte jinou.</translation>
    </message>
    <message>
      <source>{name}: this .{extension} file does not keep the coordinate epoch. Set it again when you open it.</source>
      <translation>{name}: tento soubor .{extension} neuchová epochu souřadnic. Po otevření ji nastavte znovu.</translation>
    </message>
    <message>
      <source>{name}: this format left out features that have no geometry: {count}. GeoPackage keeps them.</source>
      <translation>{name}: počet prvků bez geometrie, které tento formát vynechal: {count}. GeoPackage je uchová.</translation>
    </message>
    <message>
      <source>{one} and {other} are the same points of the same layer or file, so there is nothing to fit. Give each its own coordinates: another layer, another selection, or other X and Y fields of a CSV.</source>
      <translation>{one} a {other} jsou tytéž body téže vrstvy nebo souboru, takže není co vyrovnávat. Dejte každé sadě její vlastní souřadnice: jinou vrstvu, jiný výběr nebo jiná pole X a Y souboru CSV.</translation>
    </message>
    <message>
      <source>{one} and {other} have exactly the same coordinates, so the fit changes nothing. Is one a copy?</source>
      <translation>{one} a {other} mají přesně stejné souřadnice, takže vyrovnání nic nemění. Není jedna vrstva kopií?</translation>
    </message>
    <message>
      <source>{output} at {place}</source>
      <translation>{output} v umístění {place}</translation>
    </message>
    <message>
      <source>{path} cannot be written: {reason}</source>
      <translation>Do {path} nelze zapisovat: {reason}</translation>
    </message>
    <message>
      <source>{path} could not be restored: {reason}. Its old contents are beside it, under the name {token}.</source>
      <translation>{path} se nepodařilo obnovit: {reason}. Původní obsah je vedle pod názvem {token}.</translation>
    </message>
    <message>
      <source>{path} exists. Replace it, with all the layers in it?</source>
      <translation>{path} již existuje. Nahradit jej i se všemi jeho vrstvami?</translation>
    </message>
    <message>
      <source>{path} exists. Replace it?</source>
      <translation>{path} existuje. Nahradit jej?</translation>
    </message>
    <message>
      <source>{projection}, oblique aspect</source>
      <translation>{projection}, obecná poloha</translation>
    </message>
    <message>
      <source>{reason} (but for those that are passed over below)</source>
      <translation>{reason} (kromě těch, které jsou níže vynechány)</translation>
    </message>
    <message>
      <source>{reason}; choose another file</source>
      <translation>{reason}; zvolte jiný soubor</translation>
    </message>
    <message>
      <source>{reason}; choose another file or table</source>
      <translation>{reason}; zvolte jiný soubor nebo tabulku</translation>
    </message>
    <message>
      <source>{share} of the area</source>
      <translation>{share} plochy</translation>
    </message>
    <message>
      <source>{share} of the length</source>
      <translation>{share} délky</translation>
    </message>
    <message>
      <source>{share} of the people</source>
      <translation>{share} obyvatel</translation>
    </message>
    <message>
      <source>{share} of the points</source>
      <translation>{share} bodů</translation>
    </message>
    <message>
      <source>{share} of the towns</source>
      <translation>{share} obcí</translation>
    </message>
    <message>
      <source>{share} of the weight</source>
      <translation>{share} váhy</translation>
    </message>
    <message>
      <source>{territory}, on the ground</source>
      <translation>{territory}, v terénu</translation>
    </message>
    <message>
      <source>{unit} above GRS 80 (ellipsoidal, GNSS)</source>
      <translation>{unit} nad GRS 80 (elipsoidická, GNSS)</translation>
    </message>
    <message>
      <source>{unit} above sea level (orthometric)</source>
      <translation>{unit} nad mořem (nadmořská)</translation>
    </message>
    <message>
      <source>Šmahel</source>
      <translation>Šmahelovo</translation>
    </message>
    <message>
      <source>Šmahel projection</source>
      <translation>Šmahelovo zobrazení</translation>
    </message>
    <message>
      <source>“{crs}” is ready, but that name is taken: saving will number it.</source>
      <translation>„{crs}“ je připraven, ale název je obsazen: při uložení dostane číslo.</translation>
    </message>
    <message>
      <source>“{crs}” is ready.</source>
      <translation>„{crs}“ je hotov.</translation>
    </message>
    <message>
      <source>“{label}” ({name})</source>
      <translation>„{label}“ ({name})</translation>
    </message>
    <message>
      <source>“{layer}” and other layers cross an edge of this map, and are smeared.</source>
      <translation>Vrstva „{layer}“ a další přecházejí přes okraj této mapy, a jsou proto rozmazané.</translation>
    </message>
    <message>
      <source>“{layer}” crosses an edge of this map, and is smeared.</source>
      <translation>Vrstva „{layer}“ přechází přes okraj této mapy, a je proto rozmazaná.</translation>
    </message>
    <message>
      <source>“{layer}” is drawn uncut while you use an editing tool.</source>
      <translation>Dokud používáte editační nástroj, vrstva „{layer}“ se vykresluje neoříznutá.</translation>
    </message>
    <message>
      <source>“{layer}” is left uncut, since it has more than {features} features or {vertices} vertices.</source>
      <translation>Vrstva „{layer}“ zůstává neoříznutá, protože má více než {features} prvků nebo {vertices} vrcholů.</translation>
    </message>
    <message>
      <source>“{layer}” is left uncut: {reason}</source>
      <translation>Vrstva „{layer}“ zůstává neoříznutá: {reason}</translation>
    </message>
    <message>
      <source>“{layer}” keeps the name that you gave it, and still follows the map.</source>
      <translation>„{layer}“ si ponechá název, který jste jí dali, a dál sleduje mapu.</translation>
    </message>
    <message>
      <source>“{name}” is good to {accuracy}, but needs a grid that is not installed.</source>
      <translation>„{name}“ má přesnost {accuracy}, ale potřebuje mřížku, která není nainstalována.</translation>
    </message>
    <message>
      <source>“{part}” does not work in this QGIS: {error}</source>
      <translation>„{part}“ v tomto QGIS nefunguje: {error}</translation>
    </message>
  </context>
</TS>
