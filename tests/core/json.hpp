// Reads the files of tests/reference, which hold objects, lists, numbers and plain strings.
#pragma once

#include <algorithm>
#include <fstream>
#include <iomanip>
#include <string>
#include <vector>

struct Json {
  std::string key, text;
  double number = 0;
  std::vector<Json> items;

  bool has(const std::string& name) const { return find(name) < items.size(); }
  const Json& operator[](const std::string& name) const { return items.at(find(name)); }
  double operator()(const std::string& name) const { return (*this)[name].number; }

  static Json load(const char* path) {
    std::ifstream in;
    in.exceptions(std::ios::failbit | std::ios::badbit);
    in.open(path);
    Json json;
    json.read(in);
    return json;
  }

 private:
  std::size_t find(const std::string& name) const {
    return std::find_if(items.begin(), items.end(),
                        [&](const Json& item) { return item.key == name; }) -
           items.begin();
  }

  void read(std::istream& in) {
    const int first = (in >> std::ws).peek();
    if (first == '"') {
      in >> std::quoted(text);
    } else if (first == '{' || first == '[') {
      in.get();
      for (int next = 0; (next = (in >> std::ws).peek()) != '}' && next != ']';) {
        if (next == ',') in.get();
        Json& item = items.emplace_back();
        if (char colon = 0; first == '{') in >> std::quoted(item.key) >> colon;
        item.read(in);
      }
      in.get();
    } else {
      in >> number;
    }
  }
};
