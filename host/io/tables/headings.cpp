#include "host/io/tables/headings.hpp"

#include <algorithm>
#include <map>

#include "host/io/words.hpp"

namespace wright {
namespace {

constexpr std::size_t kLongestHeading = 120;

// Folded, and with the words of a phrase run together.
constexpr std::pair<Meaning, std::string_view> kVocabulary[] = {
    {Meaning::kJob,
     "job jobs name names id no nr num number index idx order orders task tasks item items product "
     "products part parts jobname jobid jobno jobnumber orderid jobmachine jobsmachines unnamed0 "
     "workorder wo po sku ticket sno srno serial auftrag auftrage auftragsnummer auftragsnr "
     "aufgabe "
     "produkt artikel teil nummer tarea tareas trabajo trabajos pedido orden producto pieza nombre "
     "numero tache taches travail commande produit ordre nom tarefa ordem produto peca nome lavoro "
     "commessa ordine prodotto taak opdracht zadanie zlecenie zakazka uloha pekerjaan produk "
     "siparis "
     "urun заказ работа задача деталь изделие номер № 工件 作业 任务 订单 产品 製品 品名 仕事 "
     "ジョブ 작업 제품"},
    {Meaning::kMachine,
     "machine machines stage stages station stations workstation workcenter workcentre resource "
     "operation operations process processes machinejob machinesjobs maschine maschinen stufe "
     "arbeitsgang maquina maquinas etapa estacion operacion poste etape macchina fase maszyna "
     "stroj "
     "mesin makine станок машина этап операция 机器 设备 工序 機械 工程 기계 공정"},
    {Meaning::kStep, "step sequence seq schritt paso"},
    {Meaning::kTime,
     "time times duration durations processingtime processingtimes processtime proctime ptime "
     "runtime cycletime operationtime worktime minutes hours zeit dauer bearbeitungszeit tiempo "
     "duracion tiempodeproceso tiempodeprocesamiento temps duree tempo duracao durata tijd czas "
     "cas "
     "doba waktu sure время длительность 时间 加工时间 時間 処理時間 加工時間 시간"},
    {Meaning::kWeight,
     "weight weights wt priority priorities prio importance urgency penalty tardinessweight "
     "tardinesspenalty gewicht gewichtung prioritat peso prioridad poids priorite prioridade "
     "priorita prioriteit waga priorytet vaha bobot вес приоритет 权重 优先级 重み 優先度 가중치"},
    {Meaning::kDueDate,
     "due duedate duedates dd deadline deadlines deliverydate promisedate promised needby termin "
     "liefertermin falligkeit fallig frist plazo vencimiento fechadeentrega fechalimite echeance "
     "delai datelimite prazo datadeentrega scadenza срок 交货期 截止时间 納期 납기"},
    {Meaning::kReleaseDate,
     "release releases released releasedate arrival arrivals arrives ready available availability "
     "earlieststart earliest notbefore freigabe freigabetermin ankunft ankunftszeit llegada "
     "liberacion arrivee disponibilite chegada liberacao arrivo rilascio поступление 到达时间 "
     "释放时间 到着"},
    {Meaning::kPositionWeight, "positionweight"},
    {Meaning::kSummary,
     "total totals sum sums subtotal grandtotal average avg mean median maximum minimum summe "
     "gesamt "
     "gesamtzeit insgesamt mittelwert durchschnitt suma promedio somme moyenne totale somma "
     "totaal razem celkem soucet summa jumlah toplam итого всего сумма σ ∑ 合计 总计 合計 計 합계"},
    {Meaning::kQuantity,
     "quantity quantities qty qnty amount count pieces pcs units demand volume lotsize batchsize "
     "ordersize menge anzahl stuck stuckzahl losgrosse cantidad unidades quantite quantidade "
     "quantita aantal ilosc pocet mnozstvi adet количество 数量 個数 수량"},
    {Meaning::kSetup, "setuptime setuptimes changeover changeovertime rustzeit"},
    {Meaning::kUnit, "min mins h hr hrs s sec secs seconds days"},
    {Meaning::kOther,
     "note notes remark remarks comment comments description customer client family group category "
     "class type kind code status cost costs price profit revenue value margin date week month "
     "year "
     "rank lot batch size length width height operator worker shift model ref reference start end "
     "finishtime completiontime completion flowtime tardiness lateness slack kunde familie gruppe "
     "typ preis kosten bemerkung datum cliente familia tipo codigo precio fecha prix famille"}};

// Words that leave the meaning of a heading as it is.
constexpr std::string_view kFillers =
    "date dates time times day days of the in at by per for to all grand each job jobs order j i "
    "min mins minutes h hr hrs hours s sec seconds id no nr num number name code processing factor "
    "level unit de del da do du la";

Meaning look_up(std::string_view word) {
  static const std::map<std::string_view, Meaning> meanings = [] {
    std::map<std::string_view, Meaning> all;
    for (const auto& [meaning, words] : kVocabulary)
      for (const std::string_view each : split(words, " ")) all.emplace(each, meaning);
    return all;
  }();
  const auto found = meanings.find(word);
  return found == meanings.end() ? Meaning::kUnknown : found->second;
}

bool is_identifier(const std::string& word) {
  return is_one_of(word, "id no nr num number code ref name");
}

Meaning meaning_of_phrase(const std::vector<std::string>& words) {
  std::vector<Meaning> telling;
  for (const std::string& word : words)
    if (!is_one_of(word, kFillers)) telling.push_back(look_up(word));
  const auto has = [&](Meaning meaning) {
    return std::ranges::any_of(words, [&](const std::string& w) { return look_up(w) == meaning; });
  };
  const bool identifies = is_identifier(words.back());
  if (telling.empty())
    return has(Meaning::kTime)  ? Meaning::kTime
           : has(Meaning::kJob) ? Meaning::kJob
                                : Meaning::kOther;
  // A word that is not known makes it the name of a machine, as in `Weight check`.
  if (std::ranges::count(telling, Meaning::kUnknown) > 0)
    return identifies ? Meaning::kOther : Meaning::kUnknown;
  for (const Meaning meaning : {Meaning::kDueDate, Meaning::kReleaseDate, Meaning::kWeight,
                                Meaning::kQuantity, Meaning::kSummary, Meaning::kSetup})
    if (has(meaning)) return meaning;
  if (has(Meaning::kTime))
    return has(Meaning::kJob) || has(Meaning::kMachine) || telling[0] == Meaning::kTime
               ? Meaning::kTime
               : Meaning::kUnknown;
  return telling[0];
}

}  // namespace

std::vector<std::string> words_of(std::string_view heading) {
  heading = heading.substr(0, std::min(heading.find_first_of("([", 1), kLongestHeading));
  std::vector<std::string> words;
  char previous = ' ';
  const auto is_letter = [](char c) {
    return (c & 0x80) != 0 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  for (const char c : heading) {
    const bool goes_on = is_digit(c) ? is_digit(previous)
                                     : is_letter(previous) && !(c >= 'A' && c <= 'Z' &&
                                                                previous >= 'a' && previous <= 'z');
    if (is_digit(c) || is_letter(c)) (goes_on ? words.back() : words.emplace_back()) += c;
    previous = c;
  }
  for (std::string& word : words) word = folded(word);
  return words;
}

std::string heading_key(std::string_view heading) {
  std::string key;
  for (const std::string& word : words_of(heading)) key += word;
  return key;
}

Meaning meaning_of(std::string_view heading) {
  if (heading == "#") return Meaning::kJob;
  const std::vector<std::string> words = words_of(heading);
  const Meaning whole = look_up(heading_key(heading));
  if (whole != Meaning::kUnknown || words.size() < 2) return whole;
  const bool is_numbered =
      std::ranges::any_of(words, [](const std::string& w) { return is_digit(w[0]); });
  return is_numbered || !stem_of(heading).empty() ? Meaning::kUnknown : meaning_of_phrase(words);
}

Meaning meaning_of_symbol(std::string_view heading, bool needs_index) {
  const std::string key = heading_key(heading);
  if (key == "beta") return needs_index ? Meaning::kUnknown : Meaning::kPositionWeight;
  const bool has_index = key.size() == 2 && (key[1] == 'j' || key[1] == 'i');
  if (!has_index && (needs_index || key.size() != 1)) return Meaning::kUnknown;
  const std::size_t symbol = std::string_view("ptwdr").find(key[0]);
  return symbol == std::string_view::npos
             ? Meaning::kUnknown
             : std::array{Meaning::kTime, Meaning::kTime, Meaning::kWeight, Meaning::kDueDate,
                          Meaning::kReleaseDate}[symbol];
}

char unit_in(std::string_view heading) {
  char unit = 0;
  const std::string text = lower_case(heading.substr(0, kLongestHeading));
  for (const std::string_view word : split(text, " ()[]_,./"))
    if (is_one_of(word,
                  "sec secs second seconds min mins minute minutes h hr hrs hour hours day days "
                  "week weeks"))
      unit = word[0];
  return unit;
}

bool is_linking_word(std::string_view word) {
  return is_one_of(lower_case(word), "of the in at on per for and with de del da do du la");
}

std::string stem_of(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  // In `Job A` the letter counts, but not the index or unit in `due j` or `time h`.
  for (std::size_t i = 1; i < words.size(); ++i) {
    const Meaning before = look_up(words[i - 1]);
    const bool is_lettered =
        words[i].size() == 1 && i + 1 == words.size() &&
        (before == Meaning::kMachine || (before == Meaning::kJob && words[i] != "j"));
    if (is_digit(words[i][0]) || is_lettered) return words[i - 1];
  }
  return "";
}

bool names_a_job(std::string_view name) {
  const std::string stem = stem_of(name);
  return stem == "j" || (look_up(stem) == Meaning::kJob && !is_identifier(stem));
}

bool names_a_machine(std::string_view name) {
  const std::string stem = stem_of(name);
  return is_one_of(stem, "m mc op ws м") || look_up(stem) == Meaning::kMachine ||
         look_up(stem) == Meaning::kStep;
}

}  // namespace wright
