#include "text/dataset_name.h"

#include <algorithm>
#include <charconv>
#include <utility>
#include <vector>

#include "text/ascii.h"

namespace sepcircle {
namespace dataset_name {
namespace {

using Text = std::string_view;
constexpr std::size_t none = Text::npos;

// Each list is in lower case, with a space on both sides of every word.

/// The keys that say where the data is. No other key's value is ever shown.
constexpr Text shown_keys =
    " active_schema collection database dbname dsn file host hostaddr layer layers port schema schemas server"
    " service table tables typename typenames url ";
/// The keys that are not shown, but whose values other libraries' messages may quote.
constexpr Text harmless_keys =
    " application_name connect_timeout driver options sql sslmode uid user username ";
/// What follows these prefixes is a connection, whatever it looks like.
constexpr Text server_prefixes =
    " amigocloud carto couchdb csw db2odbc es georaster hana idb mongodb mongodbv3 mssql mysql ngw oapif oci"
    " odbc oracle pg pgb plscenes postgis postgres postgresql sde wfs ";
/// What follows these prefixes is the name of another dataset, which is most often a file.
constexpr Text wrapping_prefixes =
    " csv delimitedtext esrijson gdal geojson geojsonseq gmlas gpkg gpsbabel gtfs jsonfg mvt netcdf ogr pdf"
    " sqlite topojson ";

bool is_listed(Text word, Text list) { return list.find(' ' + lower_case(std::string{word}) + ' ') != none; }

bool is_known_key(Text key) { return is_listed(key, shown_keys) || is_listed(key, harmless_keys); }

/// Returns whether the byte belongs to a letter or a digit, of any script.
bool is_letter(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80 || (byte >= '0' && byte <= '9') ||
         (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

bool is_key_letter(char byte) { return is_letter(byte) || byte == '_' || byte == '.' || byte == '-'; }

Text first_word(Text text) { return {text.begin(), std::ranges::find_if_not(text, is_key_letter)}; }

Text after(Text text, std::size_t size) { return text.substr(std::min(size, text.size())); }

Text trimmed(Text text, Text margin = " \t\r\n") {
  text = after(text, text.find_first_not_of(margin));
  return text.substr(0, text.find_last_not_of(margin) + 1);
}

/// Returns the key if the text starts with "key=", and otherwise nothing.
Text key_of(Text text) {
  const Text key = first_word(trimmed(text));
  return trimmed(after(trimmed(text), key.size())).starts_with('=') ? key : Text{};
}

bool has_any(Text text, std::initializer_list<Text> words) {
  const std::string lower = lower_case(std::string{text});
  return std::ranges::any_of(words, [&](Text word) { return lower.find(word) != none; });
}

bool speaks_of_password(Text text) { return has_any(text, {"password", "passwd", "pwd"}); }

bool speaks_of_secret(Text text) {
  return speaks_of_password(text) || has_any(text, {"secret", "token", "apikey", "api_key", "authorization"});
}

/// Returns the position of the first value whose key is that of a secret.
std::size_t first_secret_value(Text text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const Text word = first_word(text.substr(at));
    at += word.size();
    if (!speaks_of_secret(word)) continue;
    if (trimmed(text.substr(at)).starts_with('=')) return text.find('=', at) + 1;
    if (lower_case(std::string{text.substr(at, 3)}) == "%3d") return at + 3;
  }
  return none;
}

std::string percent_decoded(Text text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* digits = text.data() + at + 1;
    const bool is_code = text[at] == '%' && at + 2 < text.size() &&
                         std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += is_code ? static_cast<char>(byte) : text[at];
    if (is_code) at += 2;
  }
  return decoded;
}

std::string xml_decoded(Text text) {
  std::string decoded{text};
  for (const auto& [code, letter] : {std::pair<Text, Text>{"&quot;", "\""},
                                     {"&apos;", "'"},
                                     {"&lt;", "<"},
                                     {"&gt;", ">"},
                                     {"&amp;", "&"}}) {
    for (std::size_t at = decoded.find(code); at != none; at = decoded.find(code, at + 1))
      decoded.replace(at, code.size(), letter);
  }
  return decoded;
}

/// Returns the size of the quotation that the text starts with, such as 'a\'b', "a"."b" or ODBC's {a}}b}.
std::size_t quoted_size(Text text) {
  if (text.find_first_of("'\"{") != 0) return 0;
  const char mark = text.front() == '{' ? '}' : text.front();
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '\\' && mark != '}') {
      ++at;
    } else if (text[at] == mark) {
      const Text rest = text.substr(at + 1);
      if (!rest.starts_with(mark) && !rest.starts_with(".\"")) return at + 1;
      at += rest.starts_with(mark) ? 1 : 2;
    }
  }
  return text.size();
}

/// Returns the position of the first of the separators that a "key=" follows.
std::size_t next_setting(Text text, Text separators, std::size_t from = 0) {
  std::size_t at = text.find_first_of(separators, from);
  while (at != none && key_of(text.substr(at + 1)).empty()) at = text.find_first_of(separators, at + 1);
  return at;
}

/// Returns what parts the settings of a connection. Any other mark may be a part of a password.
Text separators_of(Text prefix, Text settings) {
  constexpr Text spaces = " \t\r\n";
  if (is_listed(prefix, " pg pgb postgis postgres postgresql ")) return spaces;
  if (is_listed(prefix, " mysql ")) return ",";
  const std::size_t at = next_setting(settings, " ;,&", quoted_size(after(settings, settings.find('=') + 1)));
  if (at != none && settings[at] != ' ') return settings.substr(at, 1);
  return is_listed(prefix, " mssql odbc hana ") && settings.find('\'') == none ? ";" : spaces;
}

/// Tells a list of settings that has no prefix from a path such as "year=2020/part.gpkg".
bool is_settings(Text text) {
  if (key_of(text).empty()) return false;
  const Text value = trimmed(text.substr(text.find('=') + 1));
  if (quoted_size(value) > 0 || speaks_of_secret(key_of(text)) || is_listed(key_of(text), " url "))
    return true;
  text = text.substr(0, text.find('|'));
  if (is_known_key(key_of(text)) && speaks_of_password(after(text, text.find(' ')))) return true;
  if (next_setting(text, " ;,&") == none) return false;
  for (; !text.empty(); text = after(text, std::min(next_setting(text, " ;,&"), text.size()) + 1)) {
    const Text key = key_of(text);
    if (is_known_key(key) || speaks_of_secret(key)) return true;
  }
  return false;
}

/// Tells XML, even if it is cut short, from a file's name such as "<none>.csv".
bool is_xml(Text text) {
  return text.starts_with('<') &&
         (text.ends_with('>') || has_any(text, {"</", ":", "="}) || speaks_of_secret(text));
}

/// Takes a name apart. Each function returns what may be shown of its part, and notes what it left out.
class Reader {
 public:
  struct Hidden {
    std::string text;
    bool is_secret;  ///< If false, the text is hidden only because it is not known to be harmless.
  };

  std::string dataset(Text name) {
    constexpr int deepest = 16;
    if (depth_ == deepest) return hide(name);
    ++depth_;
    std::string shown = is_xml(trimmed(name)) ? xml(trimmed(name)) : with_layer(name);
    --depth_;
    if (shown != name) names.emplace_back(name, shown);
    return shown;
  }

  /// The dataset's name and the names within it, each with what is shown of it. The outermost is last.
  std::vector<std::pair<std::string, std::string>> names;
  std::vector<Hidden> hidden;

 private:
  std::string hide(Text text, bool is_secret = true) {
    std::string unescaped{text};
    std::erase(unescaped, '\\');
    for (const std::string& spelling : {std::string{text}, percent_decoded(text), unescaped})
      hidden.push_back({spelling, is_secret});
    return "...";
  }

  /// A VRT, or the description of a service, names datasets and passwords in its elements' text.
  std::string xml(Text text) {
    for (Text rest = text; !rest.empty();) {
      const Text tag = rest.substr(0, rest.find('>'));
      rest = trimmed(after(rest, tag.size() + 1));
      const bool is_verbatim = rest.starts_with("<![CDATA[");
      if (is_verbatim) rest.remove_prefix(9);
      const Text raw = rest.substr(0, rest.find(is_verbatim ? "]]>" : "<"));
      rest.remove_prefix(raw.size());
      const std::string content = is_verbatim ? std::string{trimmed(raw)} : xml_decoded(trimmed(raw));
      if (speaks_of_secret(tag)) {
        hide(content);
      } else {
        dataset(content);
      }
    }
    return '<' + std::string{first_word(text.substr(1))} + ">...";
  }

  /// QGIS and the command add a layer and its settings to a name, after bars.
  std::string with_layer(Text name) {
    std::size_t bar = none;
    for (const Text marker : {"|layername=", "|layerid=", "|subset=", "|clearance=", "|geometrytype="})
      bar = std::min(bar, name.find(marker));
    if (bar == none) return with_prefix(name);
    const std::string shown = dataset(name.substr(0, bar));
    return shown + up_to_secret(name.substr(bar));
  }

  std::string with_prefix(Text name) {
    if (is_settings(name)) return settings(name, separators_of("", name));
    if (name.starts_with('?') && name.find('=') != none) return '?' + settings(name.substr(1), "&");
    const std::size_t colon = name.find(':');
    const Text prefix = trimmed(name.substr(0, colon));
    // One letter is a drive of Windows.
    if (colon == none || prefix.size() < 2 || first_word(prefix) != prefix) return path(name);
    const bool has_slashes = name.substr(colon).starts_with("://");
    const std::string start{name.substr(0, colon + (has_slashes ? 3 : 1))};
    const Text rest = name.substr(start.size());
    if (is_listed(prefix, wrapping_prefixes)) return start + dataset(rest);
    if (speaks_of_password(prefix)) return start + hide(rest);
    if (!key_of(rest).empty()) return start + settings(rest, separators_of(prefix, rest));
    if (has_slashes) return start + url(rest, is_listed(prefix, " file ftp http https "));
    const Text trimmed_rest = trimmed(rest, " '\"");
    if (after(trimmed_rest, trimmed_rest.find(':')).starts_with("://") &&
        trimmed_rest.find_first_of("/=@") > trimmed_rest.find(':'))
      return start + dataset(trimmed_rest);
    if (!is_listed(prefix, server_prefixes) && rest.find_first_of("=@") == none) return path(name);
    return start + login(rest, separators_of(prefix, rest));
  }

  /// A path of GDAL's virtual file systems may go on as a URL, or as settings.
  std::string path(Text text) {
    for (std::size_t at = text.find("/vsi"); at != none; at = text.find("/vsi", at + 1)) {
      const Text system = first_word(text.substr(at + 1));
      const Text mark = text.substr(at + 1 + system.size(), 1);
      const Text rest = after(text, at + system.size() + 2);
      const Text start = text.substr(0, text.size() - rest.size());
      if (mark == "?" || system == "vsicrypt") return up_to_secret(start) + settings(rest, "&,");
      if (system.starts_with("vsicurl") && rest.find("://") == none)
        return up_to_secret(start) + url(rest, true);
    }
    const std::size_t slashes = text.find("://");
    if (slashes == none) return up_to_secret(text);
    const std::string start = up_to_secret(text.substr(0, slashes + 3));
    return start + url(text.substr(slashes + 3), true);
  }

  /// Hides the text from its first secret on: the last guard for text that is otherwise shown as it is.
  std::string up_to_secret(Text text) {
    const std::size_t value = first_secret_value(text);
    return std::string{text.substr(0, value)} + (value == none ? "" : hide(text.substr(value)));
  }

  /// Reads what follows "scheme://". People do not encode their passwords, so one may hold any of "@:/?#".
  std::string url(Text text, bool path_may_have_at) {
    const std::size_t at = text.rfind('@');
    if (at == none || (path_may_have_at && text.find_first_of("/?") < text.find_first_of(":@")))
      return address(text);
    const Text user = text.substr(0, std::min(text.find(':'), at));
    hide(user, user.find('/') != none);
    hide(after(text.substr(0, at), user.size() + 1));
    if (text.find('?') > at && first_secret_value(text) > at) return "...@" + address(text.substr(at + 1));
    // The last "@" may as well be in a secret of the query, so what follows it is not known to be a host.
    address(text);
    address(text.substr(at + 1));
    return "...";
  }

  /// Reads "host:port/path?query".
  std::string address(Text text) {
    const Text place = text.substr(0, text.find_first_of("?#;&"));
    const Text query = after(text, place.size() + 1);
    const std::string kept = query.empty() ? "" : settings(query, "&");
    const Text hosts = place.substr(0, place.find('/'));
    const std::size_t colon = hosts.find(':', hosts.rfind(']') + 1);
    const Text port = colon == none ? Text{} : first_word(hosts.substr(colon + 1));
    // With no host, "user:password" looks like a host and its port.
    if (port.find_first_not_of("0123456789") != none)
      return std::string{hosts.substr(0, colon + 1)} + hide(hosts.substr(colon + 1));
    return up_to_secret(place) + (kept.empty() || kept.ends_with("...") ? "" : '?' + kept);
  }

  /// Reads "user/password@database" or "database", and the settings that may follow.
  std::string login(Text text, Text separators) {
    std::string shown;
    if (const std::size_t at = text.rfind('@'); at != none && text.find_first_of("/@") < text.find('=')) {
      const std::size_t slash = text.substr(0, at).find('/');
      shown = hide(text.substr(0, at).substr(slash + 1)) + '@';
      if (first_secret_value(text) <= at) return hide(text.substr(at + 1));
      text.remove_prefix(at + 1);
    }
    const Text name = text.substr(0, next_setting(text, separators));
    const bool is_plain = shown.empty() ? first_word(name) == name : name.find('=') == none;
    shown += is_plain ? std::string{name} : hide(name.substr(name.find('/') + 1));
    const std::string kept = name == text ? "" : settings(text.substr(name.size() + 1), separators);
    return !is_plain || kept.empty() || kept.ends_with("...") ? shown : shown + separators.front() + kept;
  }

  /// Reads a list of "key=value". A value goes on until a separator and the next key.
  std::string settings(Text text, Text separators) {
    const Text first_key = key_of(text);
    std::string shown;
    bool follows_password = false;
    while (!text.empty()) {
      const Text key = key_of(text);
      if (!key.empty()) text = text.substr(text.find('=') + 1);
      // After "password=" and a space, libpq takes the next word for the password.
      if (key_of(text).empty() || speaks_of_password(key)) text = trimmed(text);
      const std::size_t quoted = quoted_size(text);
      const Text value = text.substr(0, next_setting(text, separators, quoted));
      text = after(text, value.size() + 1);
      const bool is_known = is_known_key(key);
      // A password that lacks its quotes may hold what looks like another setting.
      if (follows_password && !is_known) hide(key);
      follows_password = speaks_of_password(key) ? quoted != value.size() : follows_password && !is_known;
      const Text first = value.substr(0, quoted > 0 ? quoted : value.find_first_of(" \t\r\n"));
      const Text rest = trimmed(value.substr(first.size()));
      // Loose words after a value may be a password that lacks its "=". QGIS puts a column there, in
      // brackets.
      if (!is_listed(key, " driver options sql "))
        hide(rest, !rest.starts_with('(') || speaks_of_secret(rest));
      if (is_listed(key, shown_keys)) {
        const std::string kept = place(key, first, quoted);
        if (!kept.empty() && !shown.empty()) shown += separators.front();
        if (!kept.empty()) shown += std::string{key} + '=' + kept;
      } else if (follows_password || speaks_of_secret(key) || speaks_of_password(value) ||
                 first_secret_value(value) != none) {
        hide(trimmed(value, " '\"{};"));
      } else if (!is_known) {
        // The "key" that QGIS puts in quotes is a table's primary key.
        hide(trimmed(value, " '\""), quoted == 0 && has_any(key, {"auth", "cred", "key", "pass", "sig"}));
      }
    }
    return !shown.empty() ? shown : speaks_of_secret(first_key) ? std::string{first_key} + "=..." : "...";
  }

  /// Reads the value of a key that is shown. It returns nothing if the value holds more than a name.
  std::string place(Text key, Text first, std::size_t quoted) {
    const Text bare = trimmed(first, "'\";");
    const std::string decoded = bare.find("://") != none ? std::string{bare} : percent_decoded(bare);
    if (is_listed(key, " url ") || decoded.find("://") != none) {
      const std::string mark{first.substr(0, quoted > 0 ? 1 : 0)};
      return mark + (decoded.find("://") != none ? dataset(decoded) : url(decoded, true)) + mark;
    }
    if (decoded.find_first_of("=@") == none && !speaks_of_password(decoded))
      return std::string{trimmed(first, ";")};
    hide(bare);
    return {};
  }

  int depth_ = 0;
};

/// Returns whether the piece of a hidden text that stands at `at` is a quotation of it, and no chance match.
bool is_quotation(Text message, std::size_t at, std::size_t size, bool is_secret) {
  constexpr std::size_t never_by_chance = 12;
  constexpr std::size_t seldom_by_chance = 4;
  if (size >= never_by_chance) return true;
  const bool follows_code = at >= 3 && message[at - 3] == '%';
  const char before = follows_code ? '%' : at > 0 ? message[at - 1] : ' ';
  const char next = at + size < message.size() ? message[at + size] : ' ';
  if (is_letter(before) || is_letter(next)) return false;
  if (!is_secret) return before == '=' || follows_code;
  // A short word of a sentence has only these marks round it.
  constexpr Text prose = " \n.,-_()";
  return size >= seldom_by_chance || prose.find(before) == none || (prose.find(next) == none && next != ':');
}

/// Replaces each hidden text by "...", and each of its words too, as libpq quotes a password in pieces.
std::string scrubbed(Text message, const std::vector<Reader::Hidden>& hidden) {
  const std::string lower = lower_case(std::string{message});
  std::vector<bool> is_hidden(message.size());
  for (const Reader::Hidden& each : hidden) {
    const std::string text = lower_case(each.text);
    const auto mark = [&](std::size_t start, std::size_t size) {
      const Text piece = Text{text}.substr(start, size);
      for (std::size_t at = lower.find(piece); size > 0 && at != none; at = lower.find(piece, at + 1)) {
        if (!is_quotation(lower, at, size, each.is_secret)) continue;
        // The secret's own punctuation goes with the word.
        const auto agrees = [&](std::size_t here, std::size_t there) {
          return here < lower.size() && there < text.size() && lower[here] == text[there] &&
                 !is_letter(text[there]);
        };
        std::size_t left = 0;
        std::size_t right = size;
        while (agrees(at - left - 1, start - left - 1)) ++left;
        while (agrees(at + right, start + right)) ++right;
        for (std::size_t i = at - left; i < at + right; ++i) is_hidden[i] = true;
      }
    };
    mark(0, text.size());
    for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
      while (end < text.size() && is_letter(text[end])) ++end;
      mark(start, end - start);
    }
  }
  std::string result;
  for (std::size_t at = 0; at < message.size(); ++at) {
    if (!is_hidden[at]) result += message[at];
    if (is_hidden[at] && (at == 0 || !is_hidden[at - 1])) result += "...";
  }
  return result;
}

/// Replaces the first `count` of the reader's names, the outermost first, and scrubs the text between them.
std::string renamed(Text message, const Reader& reader, std::size_t count) {
  for (; count > 0; --count) {
    const auto& [name, shown] = reader.names[count - 1];
    // A message that has the printable name already keeps it whole.
    const Text found = message.find(name) != none ? name : shown;
    if (found.empty() || message.find(found) == none) continue;
    std::string result;
    for (std::size_t at = message.find(found); at != none; at = message.find(found)) {
      result += renamed(message.substr(0, at), reader, count - 1) + shown;
      message.remove_prefix(at + found.size());
    }
    return result + renamed(message, reader, count - 1);
  }
  return scrubbed(message, reader.hidden);
}

}  // namespace
}  // namespace dataset_name

std::string printable_name(std::string_view dataset) { return dataset_name::Reader{}.dataset(dataset); }

std::string without_secrets(std::string message, std::string_view dataset) {
  dataset_name::Reader reader;
  reader.dataset(dataset);
  if (!reader.names.empty()) message = dataset_name::renamed(message, reader, reader.names.size());
  return message;
}

}  // namespace sepcircle
