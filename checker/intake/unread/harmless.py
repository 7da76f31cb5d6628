"""Words for what cannot change a verdict, and words in cells that can. They are searched as in `meanings.py`."""

import re


def _words(whole: str, parts: str = "") -> re.Pattern[str]:
    """`whole` are words that stand alone; `parts` may stand inside a longer one."""
    return re.compile("|".join((rf"\b(?:{'|'.join(whole.split())})\b", *parts.split())))


REMARK = re.compile(r"^(?:note|comment|remark|bemerkung|anmerkung|kommentar|remarque|observa|비고|备注|備考)")
REFERENCE = re.compile(
    r"(?:\b(?:no|nr|id|ref|reference|date|by|rev|drawing|report|cert|certificate|source|file|engineer|"
    r"supplier|vendor|manufacturer|maker|mill|lieferant|hersteller|fournisseur|proveedor|fornitore|leverancier|"
    r"certificat|certificado|(?:check|review|approval|report|calc|analysis|order|delivery) status)|"
    r"nummer|zeugnis|lieferant|번호)$"
)
"""A name that ends so points at a thing, and does not hold it: `stress report no`."""

CITATION = _words(
    "see clause section sect chapter table tab figure fig page annex appendix eq para rev version per to in acc "
    "class level category test analysis model case siehe nach abschnitt tabelle selon voir tableau"
)
"""Between a name and a number, these make the number a reference: `factors to table 3.1`."""

PAGING = re.compile(
    r"(?:pages?|pp?|pg|sheets?|rev|revision|issue|version|section|clause|chapter|no|nr|item|seiten?|blatt|index|indice|"
    r"kapitel|abschnitt|pagina|bladzijde|sida|side|sivu|strona|стр|페이지|쪽|頁|页)(?: (?:no|nr|number))?"
)
FRONT_MATTER = _words(
    "toc index contents? revisions? revs? history changes changelog",
    "inhalt sommaire inhoud indice anderung 목차 개정 目次 目录",
)
FABRICATION = _words(
    "filler consumables? electrodes? wire flux pwht amperage voltage",
    r"pre\s?heat inter\s?pass heat\sinput heat\streat "
    r"stress\srelie[fv]\w*\stemp arc\senergy travel\sspeed shielding "
    r"baking galvani[sz]ing vorwarm zwischenlage streckenenergie zusatzwerkstoff schweisszusatz prechauff "
    r"d\sapport precalent de\saport preriscald voorverwarm voorwarm toevoeg forvarm esilammit podgrzew подогрев "
    "예열 입열 층간 용접봉 予熱 预热 入熱",
)
"""How the weld was made, and not how it serves."""

RATING = _words("swl wll capacity rated tragfahigkeit traglast capacite capacidad portata", "정격")
UPKEEP = _words("ndt cost price hours review", "inspe[ck] survey maint wartung pruf paint kosten 검사")
LABELLING = _words("id node element index flag status channel case zone", "kanal knoten")
GENERAL = _words(
    "joint weld detail block bin step code standard element elem node member component assembly part line phase heat "
    "order job calc x y l zone area axis level side deck frame damage result"
)
"""Harmless as a whole name, but they also start names that are not: `joint efficiency`."""

NUMBERING = _words(
    "no nr n° num number id item index idx row line sheet page ref rev issue version ver mark tag lfd lp node nodes "
    "element elem joint weld detail block bin step seq serial part dwg wps pqr job order lot batch heat clause section "
    "chapter figure table wbs date year week phase priority client customer contract phone code standard edition "
    "welder supplier member component assembly plan plano blatt seite indice folio stand "
    "calc calculation sketch doc document po wo invoice spool iso tender contract",
    "bestell auftrag commande pedido skizze drawing revision nummer numer zeichnung dessin dibujo "
    "disegno desenho tekening tegning ritning piirustus rysun "
    "datum fecha knoten noeud номер чертеж 번호 도면 개정 날짜 일자 순번 编号 图号 序号 番号 図番",
)
POSITION = _words(
    "x y pos sta stn km kp ch frame fr deck level elev el bay grid zone area axis ort lage lieu repere cote cota pk "
    "northing easting lat lon latitude longitude clock side spant achse sted plass paikka sijainti konum "
    "east north up niveau nivel nivell livello poziom kote peil etage floor storey cog tos",
    "altitud hohenkote rechtswert hochwert отметк station position posici posiz posica positie "
    "posisjon pozyc pozice chainage location locali ubicaci coord koord "
    "elevation abscis estaci estaca progresiva progressiva kilomet позиц пикет координ "
    "위치 측점 좌표 位置 坐标 座標 桩号",
)
SIZE = _words(
    "l len od dia dn nps",
    "length lange laenge longueur longitud lunghezza comprimento lengte lengde langd pituus dlugosc delka uzunlu длина "
    "길이 용접장 长度 長 spacing distance abstand height hohe hauteur altura diamet durchmesser 직경 외경 volume",
)
MASS = _words(
    "mass masse massa masa wt kg peso poids vekt vikt vægt paino waga vaha вес",
    "weight gewicht masse\\b tonnage hmotnost ciezar agırlık agirlik kutle tomeg масса 중량 무게 질량 重量 质量 質量",
)
QUANTITY = _words(
    "qty pcs count off stk qte qta cant qtd adet kpl szt ks шт",
    "quantit quantid cantidad anzahl stuck stueck menge nombre aantal antal maara ilosc liczba pocet mnozstv miktar "
    "pieces passes количеств 수량 개수 数量 個数 员数",
)
COST = _words(
    "cost price time duration hours ndt nde preis prix precio cout costo coste", "kosten stunden 단가 금액 价格"
)
RESULT = _words(
    "uc ur damage result endurance unity nf",
    r"utili[sz]ation ausnutzung auslastung schadigung (?:allowable|permissible|allowed)\scycles cycles\sto\sfailure",
)
HARMLESS = (NUMBERING, POSITION, SIZE, MASS, QUANTITY, COST, RESULT)

UNIT = _words("unit units uom unite unites unidad unidades unita", "einheit eenheid enhet единиц 단위 单位 単位")

OTHER_METAL = _words(
    r"alu al inox ss duplex titanium titan edelstahl (?:aa|aw|al)\s?[1-7]\d{3} [5-7]\d{3}\s?[th]\d+ "
    r"(?:ss|sus|aisi|tp)\s?3\d\d\w* 3(?:04|16)l almg\w*",
    "alumin allumin stainless inoxid rostfrei nichtrostend austeniti алюмин нержав "
    "알루미늄 스테인리스 铝 不锈钢 アルミ ステンレス",
)
CORROSIVE = _words(
    "submerged immersed corrosive sjøvann",
    r"sea\s?water salt\s?water splash\szone free\scorrosion meerwasser seewasser eau\sde\smer agua\sde\smar "
    r"under\s?water unter\s?wasser spritzwasser tidal\szone zone\sde\smarnage spatzone skvalpesone 비말대 飛沫帯 "
    r"acqua\sdi\smare zeewater 해수 海水",
)
AS_BY_DEFAULT = re.compile(
    r"(?:carbon |mild |structural )?steel|stahl|acier|acero|(?:s|p|sm|q)\s?[2-6]\d\d\w{0,4}(?: \w{1,2})?|"
    r"[adef]h ?[34]\d|(?:astm )?s?a ?(?:36|106|516|572|992)\b.*|(?:in )?air|luft|dry|no|none|nein|non"
)
"""A material or an environment that is what a blank cell is taken to mean."""
