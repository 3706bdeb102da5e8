import type { Language } from './language.js';

export type Word = 'organisation' | 'university' | 'place' | 'publisher' | 'newspaper' | 'site' | 'meeting' | 'series';

/** Values that the data has few of outside English, separated by "|". A % stands for a digit. */
export const VOCABULARY: Readonly<Record<Language, Record<Word, string>>> = {
  en: {
    organisation:
      'World Health Organization|OECD|World Bank|European Commission|United Nations|UNESCO|U.S. Census Bureau|Centers for Disease Control and Prevention (CDC)|Office for National Statistics|Department of Health|Food and Agriculture Organization of the United Nations|IPCC|R Core Team|American Psychiatric Association|National Research Council|Ministry of Education, Science and Technology|International Labour Office (ILO)|U.S. Environmental Protection Agency|Eurostat|Human Rights Watch|Pew Research Center|Australian Bureau of Statistics|House of Commons, Treasury Committee|NASA|Statistics Canada|UNDP|Institute of Medicine',
    university:
      'University of Edinburgh|MIT|Stanford University|University of California, Berkeley|Department of Computer Science, University of Toronto|London School of Economics|Univ. of Michigan|ETH Zurich|School of Education, Monash University',
    place:
      'London|New York|Cambridge, MA|Washington, DC|Washington, D.C.|Geneva|Oxford, UK|Thousand Oaks, CA|London and New York|Princeton, N.J.|Vienna, Austria|Cambridge, Mass.',
    publisher: 'Routledge|Sage|Oxford University Press|John Wiley & Sons, Inc.|Polity|Harper & Row',
    newspaper:
      'The New York Times|The Guardian|Financial Times|The Economist|Washington Post|Wall Street Journal|Reuters|The Times of India|Los Angeles Times|Wired|The Atlantic|Sydney Morning Herald',
    site: 'BBC News|Wikipedia|GitHub|YouTube|Medium|Encyclopædia Britannica|CNN|GOV.UK|Stack Overflow|TechCrunch|Our World in Data|The Conversation|MDN Web Docs|Statista',
    meeting:
      'Annual Meeting of the American Educational Research Association|%%th Annual Conference of the Regional Science Association|Proc. IEEE Int. Conf. Robot. Autom.|CVPR|NeurIPS|Proc. of ICASSP|Proc. %%th ACM Symp. on Theory of Computing|ICML ’%%|Advances in Neural Information Processing Systems|ECPR Joint Sessions of Workshops',
    series: 'Lecture Notes in Computer Science|LNCS|Methods in Molecular Biology|Graduate Texts in Mathematics',
  },
  de: {
    organisation:
      'Statistisches Bundesamt|Bundesministerium für Bildung und Forschung (BMBF)|Deutscher Bundestag|Robert Koch-Institut|Europäische Kommission|Bundesagentur für Arbeit|BMFSFJ|Bertelsmann Stiftung|Wissenschaftsrat|Deutsches Jugendinstitut e.V.|Bundesministerium für Familie, Senioren, Frauen und Jugend|Arbeitsgruppe Bildungsbericht|KMK – Kultusministerkonferenz|Statistik Austria|Institut für Demoskopie Allensbach',
    university:
      'Universität Bielefeld|Freie Universität Berlin|TU Dresden|Universität Wien|Univ. Hamburg|Ludwig-Maximilians-Universität München|Institut für Soziologie, Universität zu Köln',
    place:
      'Frankfurt a. M.|Frankfurt am Main|Frankfurt/M.|Frankfurt/New York|Opladen|Wiesbaden|Weinheim und München|Berlin u.a.|Reinbek bei Hamburg|Baden-Baden|Köln, Weimar, Wien|Stuttgart|München|Berlin|Bonn|Freiburg i. Br.|Göttingen|Tübingen',
    publisher: 'Suhrkamp|VS Verlag für Sozialwissenschaften|Leske + Budrich|Campus|transcript|C.H. Beck|de Gruyter',
    newspaper: 'Süddeutsche Zeitung|Die Zeit|Frankfurter Allgemeine Zeitung|Der Spiegel|taz|FAZ|Neue Zürcher Zeitung',
    site: 'Spiegel Online|tagesschau.de|heise online|Zeit Online|Deutschlandfunk',
    meeting: 'Verhandlungen des %%. Deutschen Soziologentages|Tagungsband der %. Jahrestagung für Hochschulforschung',
    series:
      'Schriften zur Sozialpolitik|Beiträge zur Arbeitsmarkt- und Berufsforschung|Edition Suhrkamp|Kritische Studien zur Geschichtswissenschaft',
  },
  fr: {
    organisation:
      'INSEE|Ministère de l’Éducation nationale|Organisation mondiale de la santé|OCDE|Commission européenne|Cour des comptes|Haute Autorité de santé (HAS)|Banque mondiale|Statistique Canada|Conseil supérieur de l’éducation',
    university:
      'Université Paris 1 Panthéon-Sorbonne|EHESS|Université de Montréal|Université Lumière Lyon 2|université de Provence|Université Laval|Université Paris-VIII',
    place: 'Paris|Paris|Montréal|Bruxelles|Rennes|Genève|Aix-en-Provence|Paris-La Haye|Villeneuve-d’Ascq',
    publisher: 'PUF|Gallimard|La Découverte|L’Harmattan|Éditions du Seuil|Éd. de Minuit|Armand Colin',
    newspaper: 'Le Monde|Libération|Le Figaro|Le Devoir|Les Échos|Le Monde diplomatique',
    site: 'Légifrance|France Culture|La Vie des idées|Mediapart',
    meeting: 'Actes du colloque international de Cerisy|%%e Congrès de l’Association française de sociologie',
    series: 'Que sais-je ?|Repères|Folio essais|Bibliothèque des histoires|Points|Le sens commun',
  },
  es: {
    organisation:
      'Instituto Nacional de Estadística|Ministerio de Educación y Ciencia|CEPAL|Organización Mundial de la Salud|Real Academia Española|Secretaría de Salud|Banco de España|INEGI|Consejo Nacional de Población (CONAPO)',
    university:
      'Universidad Complutense de Madrid|Universidad Nacional Autónoma de México|Universidad de Buenos Aires|Facultad de Ciencias Sociales, Universidad de Chile|Universitat de Barcelona',
    place: 'Madrid|Barcelona|Buenos Aires|México, D.F.|Bogotá|Santiago de Chile|Lima|Ciudad de México|Madrid, España',
    publisher:
      'Alianza Editorial|Fondo de Cultura Económica|Siglo XXI|Paidós|Ediciones Cátedra|Anagrama|Gredos|Editorial Síntesis|Tirant lo Blanch|El Colegio de México',
    newspaper: 'El País|La Nación|La Jornada|El Mundo|Clarín|El Tiempo',
    site: 'BBC Mundo|elDiario.es|Biblioteca Virtual Miguel de Cervantes',
    meeting: 'Actas del IV Congreso Internacional de Historia Agraria|XII Jornadas de Sociología',
    series: 'Colección Austral|Biblioteca Románica Hispánica|Serie Políticas Sociales',
  },
  pt: {
    organisation:
      'Brasil. Ministério da Saúde|Brasil|Instituto Brasileiro de Geografia e Estatística|IBGE|Associação Brasileira de Normas Técnicas|Brasil. Ministério da Educação. Secretaria de Educação Básica|Organização Mundial da Saúde|Embrapa|Agência Nacional de Vigilância Sanitária (ANVISA)|São Paulo (Estado). Secretaria do Meio Ambiente',
    university:
      'Universidade de São Paulo|Universidade Federal do Rio Grande do Sul|Faculdade de Educação, Universidade Estadual de Campinas|Universidade de Brasília|UFMG|Escola Nacional de Saúde Pública, Fundação Oswaldo Cruz|Universidade de Coimbra',
    place: 'São Paulo|Rio de Janeiro|Brasília, DF|Porto Alegre|Belo Horizonte|Lisboa|Campinas, SP|Petrópolis|Curitiba',
    publisher:
      'Companhia das Letras|Vozes|Cortez|Atlas|Ed. UFMG|Paz e Terra|Hucitec|Editora Fiocruz|Martins Fontes|Artmed|Edições 70|Jorge Zahar',
    newspaper: 'Folha de S.Paulo|O Globo|O Estado de S. Paulo|Diário Oficial da União|Público',
    site: 'Agência Brasil|G1|Portal da Transparência',
    meeting:
      'Congresso Brasileiro de Ciência do Solo|Encontro Nacional de Pesquisa em Ciência da Informação|Reunião Anual da ANPEd|Simpósio Brasileiro de Sensoriamento Remoto',
    series: 'Coleção Primeiros Passos|Série Documentos|Coleção Debates',
  },
  it: {
    organisation: 'ISTAT|Ministero della Salute|Banca d’Italia|Censis|Istituto Superiore di Sanità',
    university: 'Università di Bologna|Università degli Studi di Padova|Sapienza Università di Roma',
    place: 'Roma|Milano|Bologna|Torino|Roma-Bari|Firenze|Napoli|Venezia',
    publisher: 'Einaudi|il Mulino|Laterza|Feltrinelli|FrancoAngeli|Carocci|Leo S. Olschki|Mondadori',
    newspaper: 'Corriere della Sera|la Repubblica|Il Sole 24 Ore',
    site: 'Treccani|ANSA|Il Post',
    meeting: 'Atti del Convegno internazionale di studi|Atti del XX Congresso nazionale di archeologia',
    series: 'Piccola Biblioteca|Studi e testi',
  },
  ru: {
    organisation: 'Росстат|Министерство здравоохранения РФ|Всемирный банк|Институт социологии РАН',
    university: 'МГУ им. М. В. Ломоносова|Томский политехнический университет|СПбГУ',
    place: 'М.|М.|СПб.|Л.|Москва|Новосибирск|М.; Л.|Екатеринбург|Ростов н/Д|Киев|Казань',
    publisher: 'Наука|Изд-во МГУ|Высшая школа|Мир|ИНФРА-М|Питер|Юрайт|Просвещение',
    newspaper: 'Коммерсантъ|Российская газета|Ведомости|Известия',
    site: 'РИА Новости|КонсультантПлюс|ТАСС|Хабр',
    meeting: 'Материалы V Междунар. науч.-практ. конф.|Труды Всероссийской научной конференции',
    series: 'Литературные памятники|Философское наследие',
  },
  zh: {
    organisation:
      '国家统计局|中华人民共和国教育部|国务院|中国互联网络信息中心|国家药典委员会|世界卫生组织|中华医学会心血管病学分会',
    university: '清华大学|北京大学|华东师范大学|浙江大学|中国科学院研究生院|西北农林科技大学|國立臺灣大學',
    place: '北京|北京|上海|南京|武汉|广州|台北|杭州|成都',
    publisher: '科学出版社|商务印书馆|中华书局|人民出版社|高等教育出版社|社会科学文献出版社|上海古籍出版社',
    newspaper: '人民日报|光明日报|经济日报|中国青年报|申报',
    site: '新华网|中国政府网|澎湃新闻|人民网',
    meeting: '第十二届全国计算语言学学术会议论文集|中国环境科学学会学术年会论文集',
    series: '汉译世界学术名著丛书',
  },
  ja: {
    organisation: '厚生労働省|文部科学省|総務省統計局|内閣府|国立社会保障・人口問題研究所|日本建築学会|国土交通省',
    university: '東京大学|京都大学大学院文学研究科|早稲田大学|東北大学|筑波大学',
    place: '東京|東京|京都|大阪|名古屋',
    publisher:
      '岩波書店|有斐閣|東京大学出版会|ミネルヴァ書房|勁草書房|講談社|朝倉書店|医学書院|吉川弘文館|中央公論新社',
    newspaper: '朝日新聞|日本経済新聞|読売新聞|毎日新聞',
    site: 'NHKニュース|コトバンク|政府統計の総合窓口',
    meeting: '第%%回全国大会講演論文集|日本心理学会第%%回大会発表論文集|土木学会年次学術講演会講演概要集',
    series: '岩波新書|中公新書|ちくま学芸文庫',
  },
  ko: {
    organisation: '통계청|보건복지부|교육부|한국은행|국립국어원|한국보건사회연구원|문화체육관광부|국토연구원',
    university: '서울대학교 대학원|연세대학교|고려대학교 교육대학원|이화여자대학교 대학원|부산대학교|한양대학교',
    place: '서울|서울|파주|경기|세종|대전',
    publisher: '박영사|학지사|법문사|나남|한울아카데미|창비|교육과학사|민음사|서울대학교출판부|도서출판 한길사',
    newspaper: '조선일보|한겨레|중앙일보|동아일보|매일경제',
    site: '연합뉴스|국가통계포털|국가법령정보센터',
    meeting: '한국정보과학회 학술발표논문집|대한건축학회 추계학술발표대회 논문집',
    series: '대우학술총서',
  },
};

/** Given names for languages whose records have mostly initials. */
export const GIVEN_NAMES: Readonly<Partial<Record<Language, string>>> = {
  es: 'José Luis|María|Juan Carlos|Ana|Miguel Ángel|Carmen|Javier|María del Pilar|Francisco|Lucía|Andrés|Rocío',
  pt: 'Maria Cecília|João|Ana Paula|José Carlos|Luiz|Márcia|Antônio|Paulo Roberto|Fernanda|Sérgio|Maria de Lourdes',
  it: 'Giuseppe|Anna Maria|Paolo|Francesca|Gian Luigi|Chiara|Giovanni|Elena',
};

/** Common family names for languages that have few records. */
export const FAMILY_NAMES: Readonly<Partial<Record<Language, string>>> = {
  es: 'García|Rodríguez|Martínez|López|Pérez|Sánchez|Gómez|Fernández|Ruiz|Díaz|Muñoz|de la Fuente|Ortega y Salas',
  pt: 'Silva|Santos|Oliveira|Souza|Pereira|Almeida|Gonçalves|Araújo|Costa Filho|Lima Júnior|Ribeiro Neto|da Rocha',
  it: 'Rossi|Bianchi|De Luca|Esposito|Colombo|D’Angelo|Ricci|Di Stefano',
  ko: '김|김|김|김|김|이|이|이|이|박|박|박|최|최|정|정|강|조|윤|장',
};
