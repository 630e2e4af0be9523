/// Names a dataset in messages, without the passwords and tokens that its connection string or URL may hold.
#pragma once

#include <string>
#include <string_view>

namespace sepcircle {

/// Returns what a message calls a dataset. A plain path is unchanged. Of a connection string, a URL or a
/// QGIS data source, only the parts that are known to say where the data is are kept:
/// "PG:dbname=farm user=ann password=x" becomes "PG:dbname=farm".
std::string printable_name(std::string_view dataset);

/// Returns another library's message with the dataset's name replaced by its printable name. The dataset's
/// secrets become "..." wherever else they stand, even in part or percent-decoded.
std::string without_secrets(std::string message, std::string_view dataset);

}  // namespace sepcircle
