/** What sites write in place of a page that they cannot give. Each is the source of a pattern that ignores case. */

/** "Page not found", "Error 404". */
export const NOT_FOUND_NOTICE = [
  '(?:(?:http )?(?:error )?404(?: error)?\\W{0,3})?(?:(?:page|article|item|file|document|resource|doi) )?not found(?: \\(404\\))?',
  '(?:error|fehler|erreur|erro) 404|404(?: error)?',
  '(?:this |the )?(?:requested )?(?:page|article) (?:does not exist|(?:could not|cannot|can.t) be found|was not found|has been removed|is no longer available)',
  'seite (?:wurde )?nicht gefunden',
  'page (?:non trouvée|introuvable)',
  'p[aá]gina (?:no|não) encontrada',
  'pagina (?:non trovata|niet gevonden)',
  'страница не найдена',
  'ページが見つかりません',
  '页面(?:不存在|未找到)',
].join('|');

/** "Down for maintenance", "Service unavailable". */
export const MAINTENANCE_NOTICE = [
  '(?:down|offline|closed|unavailable) (?:for|due to) (?:\\w{1,12} ){0,2}maintenance',
  '(?:under|undergoing|performing) (?:\\w{1,12} ){0,2}maintenance',
  '(?:site|scheduled|planned) maintenance|maintenance (?:mode|in progress)',
  '(?:service |site )?temporarily (?:unavailable|offline|down)|service unavailable',
  '(?:we.{1,4}ll )?be (?:right back|back (?:soon|shortly))',
  'error establishing a database connection',
  'wartungs(?:arbeiten|modus)',
  '(?:site )?en (?:cours de )?maintenance',
  '(?:sitio )?en mantenimiento',
  '(?:site )?em manutenção',
  '(?:sito )?in manutenzione',
  'технические работы',
  'メンテナンス中',
  '(?:系统|网站)维护中?',
].join('|');
