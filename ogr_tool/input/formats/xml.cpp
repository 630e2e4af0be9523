#include "input/formats/xml.h"

#include <expat.h>

#include <numeric>

#include "text/number.h"

namespace sepcircle::tool {

void scan_xml(const std::string& path, const std::function<void(std::span<const Element>)>& visit) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> owner{XML_ParserCreate(nullptr),
                                                                      XML_ParserFree};
  struct State {
    XML_Parser parser;
    decltype(visit) on_end;
    std::vector<Element> open{2};
  } state{owner.get(), visit};
  const auto start = [](void* data, const char* name, const char** attributes) {
    auto& [parser, on_end, open] = *static_cast<State*>(data);
    const auto local = [](const char* whole) { return whole + (std::string_view{whole}.find(':') + 1); };
    open.push_back({local(name), static_cast<std::size_t>(XML_GetCurrentByteIndex(parser))});
    for (; *attributes != nullptr; attributes += 2)
      open.back().attributes.AddNameValue(local(attributes[0]), attributes[1]);
  };
  const auto end = [](void* data, const char* /*name*/) {
    auto& [parser, on_end, open] = *static_cast<State*>(data);
    open.back().end =
        static_cast<std::size_t>(XML_GetCurrentByteIndex(parser) + XML_GetCurrentByteCount(parser));
    on_end(open);
    open.pop_back();
  };
  const auto add_text = [](void* data, const char* text, int size) {
    static_cast<State*>(data)->open.back().text.append(text, static_cast<std::size_t>(size));
  };
  // Only tags and numbers matter here, so any byte of a code page that Expat lacks may stand for a letter.
  const auto any_code_page = [](void* /*data*/, const char* /*name*/, XML_Encoding* page) {
    std::iota(page->map, page->map + 128, 0);
    std::fill(page->map + 128, page->map + 256, 0xE9);
    return 1;
  };
  XML_SetUserData(state.parser, &state);
  XML_SetElementHandler(state.parser, start, end);
  XML_SetCharacterDataHandler(state.parser, add_text);
  XML_SetUnknownEncodingHandler(state.parser, any_code_page, nullptr);
  BlockReader file{path};
  for (std::string block = " "; !block.empty();) {
    block = file.next();
    if (XML_Parse(state.parser, block.data(), static_cast<int>(block.size()), block.empty() ? 1 : 0) == 0)
      throw error_of("it is cut short or damaged at line {}: get the whole file, or mend it",
                     XML_GetCurrentLineNumber(state.parser));
  }
}

std::string edited(const std::string& path, std::vector<Element> edits) {
  const std::string bytes = bytes_of(path);
  std::ranges::stable_sort(edits, {}, &Element::start);
  std::string text;
  std::size_t done = 0;
  for (const Element& edit : edits) {
    if (edit.start >= done) text += bytes.substr(done, edit.start - done) + edit.text;
    done = std::max(done, edit.end);
  }
  return text + bytes.substr(done);
}

std::string bad_number_in(const CPLStringList& words) {
  for (int i = 0; i < words.size(); ++i) {
    if (!std::isfinite(parse_real(words[i] + (words[i][0] == '+' ? 1 : 0)).value_or(NAN))) return words[i];
  }
  return {};
}

}  // namespace sepcircle::tool
