// What columns are called, by their role. Names are compared as `simplified` leaves them.

/** Names with many variants, in English, German, French, Spanish, Italian, Portuguese, Dutch, Nordic and Polish. */
export const PATTERNS = {
  date: /^((price|trade|trading|asof|value|observation|business|cob)?date|dates|datetime|dt|day|datum|data|fecha|dato|dia|jour|tag|seance|handelstag|timestamp|(open|gmt|local|unix)?time|timeperiod|period|month|unix|epoch|yyyymmdd|dtyyyymmdd|caldt|zeit)$/,
  symbol:
    /^(symbols?|tickers?|sym|tic|ric|isin|cusip|sedol|permno|gvkey|secid|code|(security|asset|instrument|stock)(id|name)?|symbole|simbolo|wkn|method|model)$/,
  counter: /^(|unnamed0|index|idx|obs|observation|row|no|nr|n|t|i|id)$/,
  adjusted:
    /^((split|div(idend)?|split(and)?div(idend)?|fully)?adj(usted)?(close|closing|last)?(price)?|(close|price)adj(usted)?|totalreturnindex|(schluss|kurs|schlusskurs)bereinigt|bereinigter(schluss)?kurs|adjschluss|(cloture|cours)ajustee?|cierreajustado|chiusura(aggiustata|rettificata)|fechamentoajustado)$/,
  close:
    /^(clos(e|ing)(last|price|value)?|(px)?last(price)?|pxclose|settle(ment)?(price)?|schluss(kurs)?|letzter|zuletzt|(cours(de)?)?cloture|dernier|fermeture|(precio(de)?)?cierre|ultimo|chiusura|fechamento|fecho|slot(koers)?|laatste|slutkurs|stangning(skurs)?|lukkekurs|sluttkurs|zamkniecie|ostatnio)$/,
  price: /^(prices?|nav|kurs|preis|cours|prix|precio|prezzo|preco|koers|prijs|pris|cena)$/,
  return:
    /^((daily|log|simple|pct|total)?(returns?|rets?)(pct|bps?)?|(log|tages)?renditen?|rendements?|rendimientos?|rentabilidad|retornos?|rendimento|rendimenti|avkastning|afkast|stopazwrotu)$/,
  change: /^((change|chg|var|variation|variacion|veranderung)(pct|percent)|(pct|percent)(change|chg|var))$/,
  open: /^((px)?open(ing)?(price)?|erster|eroffnung(skurs)?|ouverture|ouv|apertura|abertura|otwarcie|(oppning|apning|abning)(skurs)?)$/,
  high: /^((px)?high(price)?|(tages)?hoch|hochst(kurs)?|(plus)?haut|max|maxim[oa]|massimo|hoog(ste)?|(hogsta|hoyeste|hojeste)(kurs|pris)?|najwyzszy)$/,
  low: /^((px)?low(price)?|(tages)?tief|tiefst(kurs)?|(plus)?bas|min|minim[oa]|laag(ste)?|(lagsta|laveste)(kurs|pris)?|najnizszy)$/,
  realized:
    /^((rk|rv)\d*(ss|min)?|rk(parzen|th2|twoscale)|bv|bpv\d*|medrv|reali[sz]ed(var|variance|kernel|measure)?\d*(min)?)$/,
  other:
    /^((px|tick|real|adj|total)?vol(ume[ns]?)?|(total)?volym|wolumen|umsatz|stucke?|turnover|trades|openint(erest)?|oi|dividends?|dividendamount|(stock)?splits?(coefficient|ratio|factor)?|capitalgains|change|chg|spread|vwap|marketcap|adj(open|high|low)|prev(ious)?close|currency|weekday)$/,
};

export type Role = keyof typeof PATTERNS;

/** Further names, a line each for data vendors, Chinese, Japanese, Korean, Russian and Turkish. */
export const WORDS: Partial<Record<Role, string>> = {
  date: `date1 traddt trddt datadate dlycaldt mthcaldt navdate dateandtime closedate effectivedate tradingday datekey tradedt stckbsopdate
    日期 交易日期 交易日 时间 時間 交易时间 日期时间 净值日期 淨值日期 数据日期 資料日期 年月日 年月
    日付 日付け 日時 基準日 データ日付 取引日 営業日
    날짜 일자 일시 기준일 기준일자 거래일 거래일자 년월일 영업일
    дата датаивремя дататоргов датавремя период
    tarih işlemtarihi tarihsaat`,
  symbol: `tscode tckrsymb stkcd seccode windcode
    代码 代碼 股票代码 证券代码 基金代码 指数代码 证券代号 證券代號 股票代號 代號
    コード 銘柄コード 証券コード
    종목코드 단축코드 티커
    тикер код кодинструмента инструмент
    sembol hisse hissekodu fonkodu`,
  adjusted: `adjustmentclose adjc adjprc closeqfq closehfq adjnav
    复权收盘价 前复权收盘价 后复权收盘价 收盘价前复权 收盘价后复权 前复权价 后复权价 复权价 复权净值 复权单位净值 调整后收盘价 還原收盤價 調整後收盤價
    調整後終値 終値調整値 調整終値 修正後終値 分配金再投資基準価額 基準価額分配金再投資
    수정종가 수정주가 조정종가 수정기준가
    скорректированнаяценазакрытия скоррзакр
    düzeltilmişkapanış düzeltilmişfiyat düzkapanış`,
  close: `clspric clsprc dlyclose prccd pxsettle sett settleprice officialclose officialclosingprice stckclpr ltp lasttradedprice lasttrade
    收盘 收盘价 收盤 收盤價 收市 收市价 收市價 今收盘 收盘点位 收盘指数 收盤指數 结算价 結算價 最新价
    終値 引値 大引け 清算値 現在値
    종가 현재가 정산가 현재지수
    закрытие закр ценазакрытия последняя последняяцена послед
    kapanış kapanışfiyatı kapanışdeğeri şimdi son sonfiyat uzlaşmafiyatı`,
  price: `prc dlyprc mthprc unitnav curs
    价格 價格 股价 股價 净值 淨值 单位净值 單位淨值
    価格 株価 基準価額 基準価格
    가격 주가 기준가 기준가격
    цена курс стоимостьпая значение котировка
    fiyat fiyatı birimfiyat`,
  return: `dlyret mthret dretwd
    收益率 日收益率 对数收益率 回报率 報酬率 日報酬率
    リターン 収益率 対数収益率 日次リターン
    수익률 일간수익률 로그수익률
    доходность
    getiri günlükgetiri`,
  change: `pchange
    涨跌幅 漲跌幅 涨幅 日增长率
    前日比% 変化率 騰落率
    등락률 등락율 변동%
    изм% изменение%
    fark% değişim%`,
  open: `stckoprc opnpric opnprc openprc dlyopen prcod
    开盘 开盘价 開盤 開盤價 开市 開市 今开 開盤指數
    始値 寄付
    시가
    открытие откр ценаоткрытия
    açılış açılışfiyatı`,
  high: `stckhgpr hghpric hiprc askhi dlyhigh prchd
    最高 最高价 最高價 高 最高指數
    高値
    고가
    максимум макс максимальнаяцена максцена
    yüksek enyüksek enyüksekfiyat`,
  low: `stcklwpr lwpric loprc bidlo dlylow prcld
    最低 最低价 最低價 低 最低指數
    安値
    저가
    минимум мин минимальнаяцена минцена
    düşük endüşük endüşükfiyat`,
  other: `retx dlyretx dlyvol shrout cfacpr cfacshr preclose adjfactor adjustmentfactor
    成交量 交易量 成交额 成交金额 成交金額 成交股數 成交筆數 涨跌 涨跌额 漲跌 漲跌價差 振幅 换手率 前收盘 前收盘价 昨收 总市值 流通市值
    出来高 売買高 売買代金 前日比 分配金 純資産総額
    거래량 거래대금 대비 전일비 전일대비 시가총액 상장주식수
    объём объёмторгов оборот изм изменение
    hacim işlemhacmi fark değişim`,
};

/** The day's last trade, which ranks behind its official close or settlement. */
export const LAST_TRADE =
  /^((px)?last(traded?)?(price)?|ltp|letzter|zuletzt|dernier|ultimo|laatste|ostatnio|simdi|son(fiyat)?|послед.*|最新价|現在値|현재가)$/;

export const VOLUME = /vol|成交量|交易量|成交股數|出来高|売買高|거래량|объем|hac[im]/;

/** Numbers that name a security or its kind. */
export const IDENTIFIER = /^(permco|[hn]?(siccd|cusip|naics)|(h?ex|exch|shr)cd|cik|iid|conid|sccode|scripcode)$/;

/** The names of a date's parts where each has a column. */
export const DATE_PARTS = [
  /^(year|y|yyyy|yr|jahr|annee|ano|anno|年|年份|년|연도|год|yil)$/,
  /^(month|m|mm|monat|mois|mes|mese|月|月份|월|месяц|ay)$/,
  /^(day|d|dd|tag|jour|dia|giorno|日|일|день|gun)$/,
];

/** Further numbers that are derived from a date. */
export const CALENDAR =
  /^(week|quarter|qtr|hour|minute|weekday|do[wym]|dayof(week|month|year)|weekofyear|yearmonth|yyyymm)$/;
