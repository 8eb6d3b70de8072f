"""Buyers' words for each kind of column, beside the names that the schema declares.

`{a|b} c` stands for "a c" and "b c". Words are compared without case, accents or a plural s.
"""

import re
from collections.abc import Iterator
from itertools import product

_MIN = "{min|minimum|minimal}"
_QUANTITY = "{qty|quantity}"
_CONTAINER = "{case|box|pack|carton|bag|reel|pallet|roll|package|packaging|bundle|outer|ctn|pkg|pk|cs|bx}"
_CARRIAGE = "{shipping|freight|carriage|postage|transport|transportation|haulage|shipping and handling}"
_CHARGE = "{cost|charge|fee|price|rate|amount|surcharge}"
_TAX = "{vat|tax|sale tax|gst|hst|mwst|ust|tva|iva|btw|moms|kdv}"
_STOCK = (
    "stock, in stock, on hand, inventory, stock level, stock status, soh, qoh, "
    f"{{qty|quantity|unit}} {{in stock|on hand|available|left|avail}}, "
    f"{{stock|inventory|available}} {_QUANTITY}, "
    "available, avail, availability, available stock, bestand, lagerbestand, lager, auf lager, vorrat, "
    "verfugbar, verfugbarkeit, verfugbare menge, "
    "disponible, disponibilite, en stock, {quantite|qte} {disponible|dispo}, "
    "dispo, "
    "остаток, остатки, existencia, disponibilidad, cantidad disponible, giacenza, disponibilita, voorraad, "
    "estoque"
)

WORDS = {
    "supplier": "distributor, wholesaler, merchant, retailer, reseller, dealer, stockist, shop, trader, "
    "creditor, payee, purveyor, subcontractor, supplied by, sold by, quoted by, "
    "bought from, buy from vendor, lifnr, "
    "anbieter, bieter, kreditor, handler, firma, soumissionnaire, vendeur, distribuidor, oferente, "
    "fornitore, fornecedor, leverancier, dostawca, leverantor, leverandor, toimittaja, dodavatel, tedarikci, "
    "vend, vndr, supp, suppl, поставщик, 供应商, 供应商名称, 仕入先",
    "product": "stock {item|code|no|number|description}, {cat|catalog|catalogue} {no|number}, "
    "{manufacturer|mfr|mfg} {part|pn|p n}, consumable, артикул, peca, insumo, bauteil, nomenclature, "
    "номенклатура, "
    "code, designation, desc, service, specification, p n, pn, mpn, matnr, short text, work, "
    "produkt, ware, beschreibung, libelle, articulo, descripcion, concepto, articolo, prodotto, descrizione, "
    "produto, descricao, artigo, omschrijving, towar, vara, urun, товар, наименование, 产品, 物料, 品名, "
    "产品名称, 物料名称, 物料编码",
    "period": "datum, monat, woche, jahr, ano, annee, {liefer|bestell|beleg|rechnungs} datum, liefertermin, "
    "mois, "
    "semaine, fecha, mes, semana, mese, maand, tarih, дата, 日期, eta, dt, "
    "{delivered|received|ordered|purchased|invoiced|posted|bought} on, "
    "{po|order|invoice|posting|purchase|document|doc|receipt|transaction|gr} {date|dt}",
    "demand": "how many, quant, qnty, q ty, qty req, no of unit, number of unit, needed, required, anzahl, "
    "stuckzahl, stuck, "
    "bestellmenge, quantite, qte, besoin, cantidad, cant, quantita, qta, quantidade, qtd, qtde, unidades, "
    "aantal, "
    "hoeveelheid, ilosc, antal, miktar, количество, 数量, 订购数量, 采购数量",
    "price": "ex work {price|cost}, {price|cost} per {part|item}, harga, stuckpreis, nettopreis, ep, netpr, "
    "prix unitaire, pu, prezzo, "
    "p u, preco, prijs, stukprijs, "
    "{precio|prezzo|preco|costo|coste|custo|valor} unitario, costo, coste, custo, eenheidsprijs, cena, "
    "pris, fiyat, birim fiyat, "
    "цена, 单价, 不含税价, 不含税单价, 价格, 単価",
    "total": "total, total price, total cost, total bid, total amount, total value, amount, bid amount, "
    "sum, extension, extended, extended price, extended cost, extended amount, extended total, ext, "
    "ext price, ext cost, line total, subtotal, value, spend, gesamt, gesamtpreis, summe, lump sum, "
    "{ext|extended} net {price|cost}, "
    "grand total, line {value|amount|cost}, line item {value|total|amount}, {invoice|po} {amount|value}, "
    "betrag, gesamtbetrag, nettowert, montant, prix total, importe, "
    "{precio|valor|preco|coste|costo|custo} total, importo, "
    "totale, totaal, bedrag, сумма, 金额",
    "line": "no, nr, ln, line, line item, pos, position, 序号, 行号, sr no, s no, sl no, ref, id, seq, "
    "bid item, "
    "pay item",
    "lot": "lot, los, lote, lotto, bid schedule, bid package, work package",
    "unit": "unit, uom, uo m, uof m, u m, um, unit of measure, unit of measurement, unit of issue, "
    "base unit, "
    "{order|base|purchase|purchasing|stock|issue|buying} {unit|uom}, me, mengeneinheit, einheit, bun, oun, "
    "unite, unidad, unita, unidade, eenheid, 单位",
    "currency": "currency, curr, cur, ccy, crcy, currency code, wahrung, devise, monnaie, moneda, divisa, "
    "valuta, moeda, waluta",
    "rate": "{exchange|fx|conversion|currency} rate, fx, wechselkurs, kurs, taux de change, tipo de cambio",
    "price unit": "price {unit|uom}, pe, per, price per, price quantity, preiseinheit, peinh",
    "pack size": f"{_CONTAINER} {{size|qty|quantity|count|content|of}}, pack, case pack, packaging unit, "
    f"{{unit|qty|quantity|piece|pc|pcs|count|item|each}} {{per|in|}} {_CONTAINER}, vpe, ve, "
    "verpackungseinheit, packungsgrosse, gebinde, gebindegrosse, inhalt, colisage, conditionnement, "
    "{stuck|stk} {pro|je} {karton|packung}, {unidade|pieza} por {caja|paquete}, "
    "{unite|piece} par {carton|boite}, pezzi per confezione",
    "order multiple": "multiple, {order|ordering|purchase|sale|qty|quantity} {multiple|increment|step}, "
    "increment, multiple of, {sold|order} in multiple of, sold in, rounding {value|qty|quantity}, spq, "
    "standard pack qty, {lot|batch} size, bestellvielfache, vielfache, rundungswert, multiplo, "
    "multiple de commande",
    "min order": f"{_MIN} {{order|purchase|buy|}} {_QUANTITY}, {_MIN} {{order|purchase|buy}}, "
    "mindestmenge, mindestbestellmenge, mindestabnahme, quantite {minimale|minimum|min}, "
    "{cantidad|quantita|quantidade} minima, {pedido|ordine|lotto|lote} minimo, min lot, "
    "{commande minimum|minimum de commande}, "
    "minimale afname",
    "from quantity": f"{_QUANTITY} {{from|break|tier}}, {{price|volume}} break, break qty, break, "
    "staffel, staffelmenge, ab menge, menge ab, ab stuck, a partir de, desde cantidad",
    "min order value": f"{_MIN} {{order|basket|purchase|invoice|cart|}} {{value|amount|total|spend}}, "
    f"{_MIN} {{basket|invoice|billing}}, mov, mindestbestellwert, mindestauftragswert, mindestwert, "
    "{montant|importe|importo|valor} {minimum|minimo}, minimale orderwaarde",
    "free delivery from": "free {delivery|shipping|freight|carriage|postage} "
    "{from|over|above|threshold|minimum|limit|at|}, carriage paid {from|over|order|value|}, frei haus ab, "
    "versandkostenfrei ab, frachtfrei ab, franco, franco de port, envio gratis desde, porte gratis",
    "carriage": f"{_CARRIAGE} {{cost|charge|fee|price|rate|amount|surcharge|}}, "
    f"{{delivery|handling|courier|ship}} {_CHARGE}, s h, p p, versand, fracht, porto, "
    "{versand|fracht|liefer|transport}kosten, {versand|liefer}pauschale, "
    "frais de {port|livraison|transport}, fret, {gasto|coste|costo} de {envio|transporte}, envio, flete, "
    "forfait {livraison|transport|port}, "
    "dostawa, доставка, porte, spedizione, trasporto, spese di {spedizione|trasporto}, frete, "
    "verzendkosten, vracht, frakt",
    "duty": "{import|custom|} {duty|tariff} {rate|cost|amount|}, custom, import tax, zoll, zollsatz, douane, "
    "droit de douane, arancel, dazio, invoerrechten",
    "tax rate": f"{_TAX} {{rate|}}, steuersatz, mwst satz, taux {{de|}} tva, {{tipo|aliquota}} {{de|}} iva",
    "available": f"{_STOCK}, {{supplier|seller|vendor|their}} {{stock|inventory}}, allocation, "
    "max {available|supply}, can {supply|deliver|ship}, cant disponible, "
    f"{_QUANTITY} offered, offered {_QUANTITY}",
    "opening stock": f"{_STOCK}, {{our|own|starting|beginning}} {{stock|inventory}}, anfangsbestand",
    "lead time": "leadtime, delivery {time|day|week}, lieferzeit, lieferzeiten, delai, "
    "delai de livraison, "
    "plazo de entrega, levertijd",
    "weight": "wt, wtg, wgt, wght, mass, gewicht, gewichtung, poids, ponderation, peso, ponderacion, weging",
    "material": "made of, {main|base} material, material type, werkstoff, matiere",
    "sector": "industry",
    "transport": "{transport|shipment|shipping} mode, mode of transport",
    "recycled share": "recycled, recycled {content|material}, pcr, pcr content, recyclate, rezyklatanteil, "
    "recyclinganteil",
    "status": "status, {order|po|line|quote|bid|offer|approval} {status|state|stage}, statut, etat, estado, "
    "stato, situacao, zustand, outcome, disposition",
    "rater": "rater, assessor, evaluator, reviewer, auditor, judge, scorer, panel, panelist, panel member",
    "discount": "disc, rabatt, remise, descuento, sconto, korting",
    "score": "score, rating, grade, mark, point, result, raw score, bewertung",
    "weighted": "weighted, weighted score, weighted total, weighted rating, weighted point, total score, "
    "overall, overall score, overall rating, final score, total point, average, avg, mean, average score",
    "max score": "max, maximum, max score, maximum score, max point, maximum point, point possible, "
    "possible point, point available, out of",
    "criterion": "kriterium, kriterien, critere, criterio",
    "direction": "direction, better, polarity, better if, scale, range, scoring",
    "measure": "key figure, measure, attribute, data type, version",
    "order": "po, po no, po number, po so, purchase order, order {no|number|id|ref}, purchasing document, "
    "{purchase|purch} {no|number|id|doc|document}, compra id, id compra, "
    "invoice, invoice {no|number|id}, ebeln, bestellung, bestellnummer, bestell nr, bon de commande, "
    "commande, pedido, orden de compra, ordine, inkooporder",
    "site": "plant, werk, factory, {delivery|receiving} {site|plant}, usine, planta, stabilimento",
    "supplier item": "{supplier|vendor|distributor} {part|item|sku}",
    "incoterm": "inco term, delivery {term|condition|basis}, lieferbedingung",
    "payment days": "payment, payment term, credit {day|period}, zahlungsziel",
    "rebate": "{volume|annual|year end} {rebate|bonus}, ruckvergutung",
    "origin": "{country of origin|origin country|made in|coo}, ursprungsland",
    "cn code": "{hs|cn|tariff|custom|commodity} {code|no|number}, taric, zolltarifnummer, warennummer",
    "embedded emission": "{verified|specific embedded} emission",
    "aside": "comment, note, remark, rank, ranking, city, address, phone, telephone, "
    "email, e mail, contact, website, zip, postcode, region, location, warehouse, customer, "
    "buyer, owner, category, group, material group, family, segment, brand, model, size, type, class, "
    "term, valid from, valid to, valid until, effective date, expiry date, "
    "last updated, evidence, justification, recommendation, decision, target, definition, "
    f"{_TAX} {{amount|total|value|code|no|number|id}}, variance, difference, saving, safety stock, "
    "reorder {point|level|qty|quantity}, awarded to, winner, employee, revenue, turnover, duns, "
    "department, cost {center|centre}, gl account, ean, gtin, upc, barcode, "
    "length, width, height, depth, diameter, thickness, margin, markup, aisle, shelf, bin, rack, "
    "colour, color, warranty, guarantee, url, "
    "dept, requested by, requester, approver, approved by, planner, "
    "preferred, msrp, rrp, uvp, {ext|extended} {msrp|list|list price}, unit list, land, plz, ort, "
    "pays, ville, pais, ciudad, "
    "bemerkung, anmerkung, kommentar, remarque, commentaire, observacione, comentario, opmerking, 备注",
}


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


ASIDE_OVER_TEXT = word_set("bay make finish place town link project account")
"""Over figures, such a word may be a bidder's name or a criterion."""
CODE_WORDS = word_set(
    "no nr num number code id ref sku key pn mpn matnr nummer numero codigo codice 物料编码"
)
NAME_WORDS = word_set(
    "name description desc text title designation bezeichnung particular nm nom nombre nome naam"
)
_LINKS = word_set("of or and the our de du del di da do la le")
BESIDE_A_KEY = CODE_WORDS | NAME_WORDS | _LINKS
BESIDE_A_KEY |= word_set(
    "supplemental raw bid work scope evaluation assessment sub legal short stock line contract"
)
BESIDE_A_PERIOD = word_set(
    "delivery due need required requirement planning fiscal calendar start starting ending commencing "
    "forecast demand by order req delivered received actual expected scheduled promised to client arrival "
    "purchase commande livraison pedido entrega compra ordine consegna"
)
PREFERRED = word_set(
    "net new final revised forecast negotiated quoted offered proposed landed fcst netto neto ht"
)
DOUBTED = word_set(
    "list old previous prior last gross incl including inc inkl brutto bruto ttc standard std actual "
    "original initial total manufacturer retail budget target firm"
)
BESIDE_A_VALUE = _LINKS | word_set(
    "est estimated approx approximate annual yearly monthly weekly year planned plan expected required "
    "requested needed current average avg per in a ex excl excluding exkl zzgl vat tax gst mwst tva iva btw "
    "included inclusive exclusive with without plus supplier vendor bidder product item order ordered line "
    "purchase purchased bought received invoiced paid contract delivered eq percent pct 100 1000 000 1 "
    "thousand base fob exw ddp dap cif e sale material opening available period bid intensity flat "
    "fixed shipment consignment delivery pro je par por stuck unite unidad bestellung lieferung "
    "basic pago pagado paye bezahlt commande pedido ord purch po inbound inland ocean unitaire unitario "
    "reseller dealer distributor working business calendar"
)
ABBREVIATED = (
    *("item", "description", "quantity", "price", "cost", "supplier", "vendor", "product", "material"),
    *("order", "date", "number", "received", "receipt", "required", "delivery", "amount", "purchase"),
    *("document", "status", "stock", "available", "currency", "minimum", "unit", "total", "invoice", "name"),
    *("part", "average", "standard", "last", "list", "freight", "weight", "length", "width", "height"),
    *("charge", "multiple", "discount", "category", "location", "warehouse", "manufacturer", "safety"),
    "reorder",
)
"""The words that headings cut short, the likelier first."""


def phrases_in(text: str) -> Iterator[str]:
    for pattern in text.split(", "):
        choices = [part.split("|") for part in re.split("[{}]", pattern)]
        yield from ("".join(parts) for parts in product(*choices))
