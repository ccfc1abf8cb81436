// Answers each line of "number|date <tab> locale <tab> skeleton <tab> value" with what ICU4C prints, or with "!".
#include <unicode/datefmt.h>
#include <unicode/numberformatter.h>
#include <unicode/timezone.h>

#include <iostream>
#include <memory>
#include <sstream>

using namespace icu;

int main() {
  TimeZone::adoptDefault(TimeZone::createTimeZone("America/New_York"));
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream fields(line);
    std::string kind, tag, skeleton, value, answer;
    for (auto field : {&kind, &tag, &skeleton, &value}) std::getline(fields, *field, '\t');

    UErrorCode status = U_ZERO_ERROR;
    auto locale = Locale::forLanguageTag(tag, status);
    auto text = UnicodeString::fromUTF8(skeleton);
    UnicodeString result;
    if (kind == "number") {
      result = number::NumberFormatter::forSkeleton(text, status).locale(locale).formatDecimal(value, status).toString(status);
    } else {
      std::unique_ptr<DateFormat> format(DateFormat::createInstanceForSkeleton(text, locale, status));
      if (U_SUCCESS(status)) format->format(std::stod(value), result);
    }
    std::cout << (U_SUCCESS(status) ? result.toUTF8String(answer) : "!") << '\n';
  }
}
