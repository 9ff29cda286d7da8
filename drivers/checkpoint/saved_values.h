// The numbers and texts that the components of a run need in order to resume.
#ifndef NSFR_DRIVERS_CHECKPOINT_SAVED_VALUES_H_
#define NSFR_DRIVERS_CHECKPOINT_SAVED_VALUES_H_

#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace nsfr {

// A key-value store for a checkpoint. Each key is "component/name", such as
// "history/bytes", and each component sets and gets only its own. In a
// checkpoint the component is an HDF5 group, and the name is one of its
// attributes. A key with no slash is an attribute of the root.
//
// Never change the meaning of a key. A component that adds a key must also work
// without it, since older checkpoints lack it. docs/outputs.md lists the keys.
class SavedValues {
 public:
  using Value = std::variant<int64_t, double, std::string, std::vector<double>>;

  // Sets or replaces a value. An empty list removes the key.
  void Set(const std::string& key, Value value) {
    const auto* list = std::get_if<std::vector<double>>(&value);
    if (list != nullptr && list->empty()) {
      values_.erase(key);
    } else {
      values_[key] = std::move(value);
    }
  }
  // Removes all the values of a component.
  void Erase(const std::string& component) {
    std::erase_if(values_, [&](const auto& entry) {
      return entry.first.starts_with(component + "/");
    });
  }

  bool Has(const std::string& key) const { return values_.contains(key); }
  // Each getter returns `otherwise`, or an empty value, if the key is missing
  // or holds another type.
  int64_t Integer(const std::string& key, int64_t otherwise = 0) const {
    return Get(key, otherwise);
  }
  double Real(const std::string& key, double otherwise = 0) const {
    return Get(key, otherwise);
  }
  std::string Text(const std::string& key) const {
    return Get(key, std::string());
  }
  std::vector<double> List(const std::string& key) const {
    return Get(key, std::vector<double>());
  }

  const std::map<std::string, Value>& all() const { return values_; }

 private:
  template <class Kind>
  Kind Get(const std::string& key, const Kind& otherwise) const {
    const auto found = values_.find(key);
    const Kind* value =
        found == values_.end() ? nullptr : std::get_if<Kind>(&found->second);
    return value != nullptr ? *value : otherwise;
  }

  std::map<std::string, Value> values_;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_SAVED_VALUES_H_
