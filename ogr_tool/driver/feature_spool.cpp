#include "driver/feature_spool.h"

#include <cpl_string.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <span>

#include "work/errors.h"

namespace sepcircle::tool {
namespace {

/// Returns the bytes that a field points to, unless it is a list of texts.
std::span<const std::byte> contents_of(const OGRField& field, OGRFieldType type) {
  const auto bytes = [](const auto* first, auto count) {
    return std::as_bytes(std::span{first, static_cast<std::size_t>(count)});
  };
  switch (type) {
    case OFTString: return bytes(field.String, std::strlen(field.String));
    case OFTBinary: return bytes(field.Binary.paData, field.Binary.nCount);
    case OFTIntegerList: return bytes(field.IntegerList.paList, field.IntegerList.nCount);
    case OFTInteger64List: return bytes(field.Integer64List.paList, field.Integer64List.nCount);
    case OFTRealList: return bytes(field.RealList.paList, field.RealList.nCount);
    default: return {};
  }
}

void point_to(void* contents, OGRField& field, OGRFieldType type) {
  if (type == OFTString) field.String = static_cast<char*>(contents);
  if (type == OFTBinary) field.Binary.paData = static_cast<GByte*>(contents);
  if (type == OFTIntegerList) field.IntegerList.paList = static_cast<int*>(contents);
  if (type == OFTInteger64List) field.Integer64List.paList = static_cast<GIntBig*>(contents);
  if (type == OFTRealList) field.RealList.paList = static_cast<double*>(contents);
}

/// Returns whether the field points to its value, and does not hold it.
bool is_indirect(const OGRField& field, OGRFieldType type) {
  const bool is_in_place = type == OFTInteger || type == OFTInteger64 || type == OFTReal || type == OFTDate ||
                           type == OFTTime || type == OFTDateTime;
  return !is_in_place && OGR_RawField_IsUnset(&field) == 0 && OGR_RawField_IsNull(&field) == 0;
}

[[noreturn]] void fail_to_keep() {
  throw error_of("cannot keep the rows in the temporary folder ({}): set TMPDIR to a folder with room",
                 std::generic_category().message(errno));
}

}  // namespace

void FeatureSpool::put(const void* bytes, std::size_t size) {
  tail_.append(reinterpret_cast<const char*>(&size), sizeof size);
  if (size > 0) tail_.append(static_cast<const char*>(bytes), size);
}

std::string FeatureSpool::take() {
  const auto copy = [&](void* bytes, std::size_t size) {
    if (position_ >= bytes_in_file_) {
      tail_.copy(static_cast<char*>(bytes), size, position_ - bytes_in_file_);
    } else if ((position_ == 0 && std::fseek(file_.get(), 0, SEEK_SET) != 0) ||
               std::fread(bytes, 1, size, file_.get()) != size) {
      fail_to_keep();
    }
    position_ += size;
  };
  std::size_t size = 0;
  copy(&size, sizeof size);
  std::string bytes(size, '\0');
  copy(bytes.data(), size);
  return bytes;
}

void FeatureSpool::spill() {
  if (!file_) {
    std::error_code ignored;
    std::string name = std::filesystem::temp_directory_path(ignored) / "sepcircle-XXXXXX";
    const int descriptor = mkstemp(name.data());
    if (descriptor < 0) fail_to_keep();
    unlink(name.c_str());
    file_.reset(fdopen(descriptor, "w+b"));
  }
  if (!file_ || std::fwrite(tail_.data(), 1, tail_.size(), file_.get()) != tail_.size() ||
      std::fflush(file_.get()) != 0)
    fail_to_keep();
  bytes_in_file_ += tail_.size();
  tail_.clear();
}

void FeatureSpool::add(const OGRFeature& feature) {
  const OGRGeometry* geometry = feature.GetGeometryRef();
  std::vector<unsigned char> wkb(geometry != nullptr ? geometry->WkbSize() : 0);
  if (geometry != nullptr) geometry->exportToWkb(wkbNDR, wkb.data(), wkbVariantIso);
  put(wkb.data(), wkb.size());
  for (int i = 0; i < feature.GetFieldCount(); ++i) {
    const OGRField& field = *feature.GetRawFieldRef(i);
    const OGRFieldType type = feature.GetFieldDefnRef(i)->GetType();
    put(&field, sizeof field);
    if (!is_indirect(field, type)) continue;
    if (type == OFTStringList) {
      for (const char* text :
           std::span{field.StringList.paList, static_cast<std::size_t>(field.StringList.nCount)})
        put(text, std::strlen(text));
    } else {
      put(contents_of(field, type).data(), contents_of(field, type).size());
    }
  }
  ++size_;
  constexpr std::size_t most_in_memory = 16U << 20U;
  if (tail_.size() > most_in_memory) spill();
}

bool FeatureSpool::read(OGRFeature& feature) {
  if (position_ == bytes_in_file_ + tail_.size()) return false;
  if (const std::string wkb = take(); !wkb.empty()) {
    OGRGeometry* geometry = nullptr;
    OGRGeometryFactory::createFromWkb(wkb.data(), nullptr, &geometry, wkb.size(), wkbVariantIso);
    if (geometry == nullptr) throw std::bad_alloc{};
    geometry->assignSpatialReference(feature.GetGeomFieldDefnRef(0)->GetSpatialRef());
    feature.SetGeometryDirectly(geometry);
  }
  for (int i = 0; i < feature.GetFieldCount(); ++i) {
    const OGRFieldType type = feature.GetFieldDefnRef(i)->GetType();
    OGRField field;
    std::memcpy(&field, take().data(), sizeof field);
    std::string contents;
    CPLStringList texts;
    if (is_indirect(field, type) && type == OFTStringList) {
      for (int text = 0; text < field.StringList.nCount; ++text) texts.AddString(take().c_str());
      field.StringList.paList = texts.List();
    } else if (is_indirect(field, type)) {
      contents = take();
      point_to(contents.data(), field, type);
    }
    feature.SetField(i, &field);
  }
  return true;
}

}  // namespace sepcircle::tool
