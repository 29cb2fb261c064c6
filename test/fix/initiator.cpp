// A venue on QuickFIX, for test/fix/initiator.quickfix.ts. Its argument is a QuickFIX settings file.
// Each line of input is "new ID", "cancel ID REF" or "replace ID REF", and it prints what happens.

#include <cstdlib>
#include <iostream>
#include <mutex>
#include <sstream>

#include <quickfix/Application.h>
#include <quickfix/FileStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/ThreadedSocketInitiator.h>
#include <quickfix/fix44/TradeCaptureReport.h>

namespace {

using Report = FIX44::TradeCaptureReport;

void print(const std::string& line) {
  static std::mutex mutex;
  std::lock_guard<std::mutex> lock(mutex);
  std::cout << line << std::endl;
}

std::string valueOf(const FIX::FieldMap& fields, int tag) {
  return fields.isSetField(tag) ? fields.getField(tag) : "-";
}

std::string typeOf(const FIX::Message& message) { return valueOf(message.getHeader(), FIX::FIELD::MsgType); }

class Venue : public FIX::NullApplication {
  void onLogon(const FIX::SessionID&) override { print("logon"); }
  void onLogout(const FIX::SessionID&) override { print("logout"); }

  void toAdmin(FIX::Message& message, const FIX::SessionID&) override {
    if (typeOf(message) == FIX::MsgType_Logon) message.setField(FIX::Password(std::getenv("FIX_PASSWORD")));
    print("sent " + typeOf(message) + " " + valueOf(message, FIX::FIELD::Text));
  }

  void fromAdmin(const FIX::Message& message, const FIX::SessionID&) noexcept override {
    print("got " + typeOf(message) + " " + valueOf(message, FIX::FIELD::Text));
  }

  void fromApp(const FIX::Message& ack, const FIX::SessionID&) noexcept override {
    print("ack " + valueOf(ack, FIX::FIELD::TradeReportID) + " " + valueOf(ack, FIX::FIELD::ExecType) + " " +
          valueOf(ack.getHeader(), FIX::FIELD::PossDupFlag));
  }
};

Report::NoSides side(char kind, const std::string& member, const std::string& account) {
  Report::NoSides::NoPartyIDs party;
  party.set(FIX::PartyID(member));
  party.set(FIX::PartyIDSource(FIX::PartyIDSource_PROPRIETARY_CUSTOM_CODE));
  party.set(FIX::PartyRole(FIX::PartyRole_EXECUTING_FIRM));
  Report::NoSides entry;
  entry.set(FIX::Side(kind));
  entry.set(FIX::OrderID("O-" + member));
  entry.addGroup(party);
  entry.set(FIX::Account(account));
  return entry;
}

// M001 buys 100 ECOPETROL from M002. A replace moves the purchase to the account T0101.
Report report(const std::string& action, const std::string& id, const std::string& refId) {
  Report message(FIX::TradeReportID(id), FIX::PreviouslyReported(false), FIX::LastQty(100), FIX::LastPx(2030.5),
                 FIX::TradeDate("20250210"), FIX::TransactTime{});
  message.set(FIX::TradeReportTransType(action == "new" ? 0 : action == "cancel" ? 1 : 2));
  if (!refId.empty()) message.set(FIX::TradeReportRefID(refId));
  message.set(FIX::Symbol("ECOPETROL"));
  message.set(FIX::SecurityType(FIX::SecurityType_COMMON_STOCK));
  message.addGroup(side(FIX::Side_BUY, "M001", action == "replace" ? "T0101" : "P1301"));
  message.addGroup(side(FIX::Side_SELL, "M002", "P1301"));
  return message;
}

}  // namespace

int main(int, char** arguments) {
  FIX::SessionSettings settings(arguments[1]);
  FIX::FileStoreFactory store(settings);
  Venue venue;
  FIX::ThreadedSocketInitiator initiator(venue, store, settings);
  initiator.start();
  for (std::string line; std::getline(std::cin, line);) {
    std::string action, id, refId;
    std::istringstream(line) >> action >> id >> refId;
    Report message = report(action, id, refId);
    // While it is cut off, QuickFIX numbers the report and stores it, which makes the gap.
    FIX::Session::sendToTarget(message, *settings.getSessions().begin());
    print("numbered " + id);
  }
  initiator.stop();
}
