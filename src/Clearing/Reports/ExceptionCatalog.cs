namespace XClear.Clearing.Reports;

/// <param name="Name">As it is raised and stored.</param>
/// <param name="Remedy">What operations do about it.</param>
internal sealed record ExceptionKind(string Name, string Meaning, string Remedy);

internal sealed record ExceptionTopic(string Name, IReadOnlyList<ExceptionKind> Kinds);

/// <summary>
/// Every kind of exception, for the report and the manual. A test fails if the code can raise one that is not here.
/// </summary>
internal static class ExceptionCatalog
{
    public static IReadOnlyList<ExceptionTopic> Topics { get; } =
    [
        new(
            "Trades and netting",
            [
                new("unusable-file", "Nothing could be taken from a file.", "Have it corrected and sent again."),
                new(
                    "trades-rejected",
                    "Some trades of a file or a FIX session were rejected. "
                        + "The reference is its number in the report 'trade-files'.",
                    "See the report 'rejects', and tell the venue. "
                        + "It can send the whole file again, since repeats change nothing."
                ),
                new(
                    "cancellation-rejected",
                    "A venue cancels a trade that is unknown, or netted already.",
                    "Ask the venue. A netted trade is undone with 'xclear trades reverse'."
                ),
                new(
                    "implausible-trades",
                    "A venue has reported trades far from the last close, or dated ahead. They are taken.",
                    "Ask the venue, which can cancel them until they are netted. Then resolve this."
                ),
                new(
                    "unfinished-trades",
                    "Netting ran while a file was only partly read. "
                        + "The reference is its number in the report 'trade-files'.",
                    "Have it delivered again. "
                        + "If the rest will not come, a retry frees what was read for the next run."
                ),
                new(
                    "late-trades",
                    "Trades came after their day's netting.",
                    "If the next run is too late for them, give 'xclear netting start'."
                ),
                new(
                    "netting-failed",
                    "A netting run could not be finished, and nothing of it was sent.",
                    "Mend the cause that it names, and retry."
                ),
                new(
                    "held",
                    "An instruction was not sent, most often since a standing settlement instruction (SSI) is "
                        + "missing.",
                    "Import the SSI, and give 'xclear release'."
                ),
                new(
                    "above-cap",
                    "A net could not be shaped below the member's cap. It was sent as it is.",
                    "Tell the member."
                ),
            ]
        ),
        new(
            "Settlement",
            [
                new(
                    "unmatched",
                    "An instruction is due by the next business day, and has not matched.",
                    "Ask the member's agent to instruct or correct its side."
                ),
                new(
                    "after-cut-off",
                    "An instruction that is due went out after its market's cut-off.",
                    "Tell the member on which day it can settle."
                ),
                new(
                    "lacks-cash",
                    "A buyer has not paid by the day after the settlement date.",
                    "Ask the member to fund its account."
                ),
                new(
                    "instruction-rejected",
                    "The custodian or the network has rejected an instruction. It is still owed.",
                    "Mend the cause, and give 'xclear instructions reinstruct'."
                ),
                new(
                    "instruction-cancelled",
                    "An instruction is cancelled, and still owed.",
                    "Mend the cause, and give 'xclear instructions reinstruct'."
                ),
                new(
                    "instruction-in-repair",
                    "The custodian cannot pass an instruction on.",
                    "Have the custodian mend it, or give 'xclear instructions reinstruct'."
                ),
                new(
                    "cancellation-wanted",
                    "The other side asks to cancel an instruction.",
                    "If you agree, give 'xclear instructions cancel' or 'xclear instructions reinstruct'."
                ),
                new(
                    "cancellation-denied",
                    "The custodian has refused to cancel an instruction.",
                    "Wait for it to settle, or ask the custodian why."
                ),
                new(
                    "hold-denied",
                    "The custodian has refused to hold or release an instruction.",
                    "Wait for it to settle, or give 'xclear instructions cancel'."
                ),
                new(
                    "confirmation-refused",
                    "A confirmation does not fit what was instructed, and changed nothing.",
                    "Have the custodian reverse it. If it is true, book it with 'xclear instructions accept', or "
                        + "for collateral with 'xclear collateral adjust'."
                ),
                new(
                    "crossed-delivery",
                    "An instruction has settled after it was replaced, bought in or settled in cash. It is booked.",
                    "If securities are left over, 'xclear instructions reinstruct' sends them back."
                ),
                new(
                    "closed-settlement-date",
                    "A new calendar closes a day on which instructions are to settle.",
                    "Give 'xclear instructions reinstruct' for each."
                ),
            ]
        ),
        new(
            "Buy-ins and penalties",
            [
                new(
                    "broker-late",
                    "A broker has not delivered what it bought.",
                    "Chase the broker. If it will not deliver, give 'xclear buy-in cancel'."
                ),
                new(
                    "execution-stands",
                    "An execution could not be corrected or cancelled: the broker has delivered, or does not agree.",
                    "Settle the matter with the broker."
                ),
                new(
                    "no-closing-price",
                    "A failing security has no price, so each side's own price stands in for penalties.",
                    "Supply a price file, or give 'xclear prices enter'."
                ),
                new(
                    "penalty-difference",
                    "The depository's penalty is not the one that the gateway has worked out.",
                    "Check the price and the reason, and appeal by the day that it names."
                ),
            ]
        ),
        new(
            "Corporate actions",
            [
                new(
                    "events-rejected",
                    "Some rows of a file of corporate actions were rejected.",
                    "Have those rows corrected and sent again."
                ),
                new(
                    "event-senders-differ",
                    "Two senders give different terms for one event.",
                    "Ask which is right, and enter that by file."
                ),
                new(
                    "transformation-waits",
                    "Instructions cannot be transformed, since the new security is unknown.",
                    "Add the new ISIN to the static data."
                ),
                new(
                    "replacement-missing",
                    "The depository was to replace an instruction after a split or a merger, and has not.",
                    "Ask the custodian, or enter the event if it is missing. "
                        + "If no replacement will come, give 'xclear instructions transform'."
                ),
                new(
                    "fraction",
                    "A fraction of a unit is left over, and is not instructed.",
                    "Settle it with the member in cash."
                ),
                new(
                    "claims-overdue",
                    "Claims on an event have not been paid.",
                    "Ask the agents for the payments, or give 'xclear claims write-off'."
                ),
                new(
                    "buyer-protection",
                    "The deadline of an elective event is today or on the next business day.",
                    "Remind the agents of the buyers in the report 'buyer-protection'."
                ),
            ]
        ),
        new(
            "Payments",
            [
                new(
                    "payment-held",
                    "A payment was not sent: a cash account is missing, or the payee is in default.",
                    "Add the cash account to the SSIs, and retry. "
                        + "A defaulter's payment ends with 'xclear default set-off'."
                ),
                new(
                    "payment-overdue",
                    "The bank has not confirmed a payment.",
                    "Ask the bank. If it will never book it, give 'xclear payments retry'."
                ),
                new(
                    "payment-failed",
                    "A payment was refused, returned or reversed.",
                    "Mend the cause, and give 'xclear payments retry'."
                ),
                new(
                    "payment-refused",
                    "The bank's answer does not fit the payment, and changed nothing.",
                    "Ask the bank what it has booked."
                ),
                new(
                    "return-refused",
                    "A return has another amount than was booked, or nothing is booked. It changed nothing.",
                    "Ask the bank. 'xclear collateral adjust' books a difference in a pledged account."
                ),
                new(
                    "rejected-after-booking",
                    "The bank rejects a payment that it has confirmed.",
                    "Ask for the entry that brings the money back, which ends this."
                ),
            ]
        ),
        new(
            "Reconciliation",
            [
                new(
                    "settlement-difference",
                    "The custodian's statement, or a depository's replacement, differs from an instruction.",
                    "Ask the custodian for the missing message. A later statement that agrees ends this."
                ),
                new(
                    "cash-difference",
                    "A bank statement's balance differs from the books.",
                    "Find the entry, such as a fee or interest. "
                        + "Once this is resolved, the bank's balance of a settlement account is carried forward."
                ),
                new(
                    "holding-difference",
                    "A statement of the CCP's own securities differs from the ledger.",
                    "Ask the custodian for the missing confirmation."
                ),
                new(
                    "collateral-difference",
                    "A statement of a pledged account differs from the ledger.",
                    "Ask the custodian. 'xclear collateral adjust' books what it has really moved."
                ),
                new(
                    "unmatched-allegement",
                    "Somebody alleges a settlement against the CCP that fits no instruction.",
                    "Ask the custodian whose it is, and have it corrected or removed."
                ),
                new(
                    "statement-incomplete",
                    "Pages of a statement never came, so it was not compared.",
                    "Ask the custodian for it again."
                ),
                new(
                    "statement-awaited",
                    "After a restore or an opening import, sending waits for this statement.",
                    "Ask the custodian for it. A supervisor who has compared by other means can resolve this."
                ),
            ]
        ),
        new(
            "Margin and calls",
            [
                new(
                    "missing-price",
                    "A security has no price. Margin is too low, and its holders cannot withdraw.",
                    "Supply a price file, or give 'xclear prices enter'."
                ),
                new(
                    "missing-rate",
                    "A currency has no rate. Margin is too low, and the members concerned cannot withdraw.",
                    "Supply a file of rates, or give 'xclear prices enter'."
                ),
                new(
                    "missing-coefficient",
                    "A member is unrated or rated too low, and has no coefficient of its own. It cannot withdraw.",
                    "Give it a rating or a coefficient in members.csv."
                ),
                new(
                    "implausible-price",
                    "A price or rate is far from the last one, which stays in use.",
                    "Check it, and give 'xclear prices confirm' or 'xclear prices discard'."
                ),
                new(
                    "prices-rejected",
                    "Some rows of a file of prices or rates were rejected.",
                    "Have those rows corrected and sent again."
                ),
                new(
                    "unmargined-account",
                    "An account with open positions is no longer in the static data, so nobody is margined for them.",
                    "Put it back into accounts.csv."
                ),
                new(
                    "debit-needs-approval",
                    "A call was not debited, since it may be due to a missing price.",
                    "Enter the price, or approve the debit with 'xclear calls debit'."
                ),
                new(
                    "debit-impossible",
                    "A call cannot be debited, as when the member has no debit account.",
                    "Have the member deliver by itself, or mend the static data and give 'xclear calls debit'."
                ),
                new(
                    "debit-failed",
                    "The bank has refused or returned a call's debit.",
                    "Have the member deliver by itself, or fund its account, and then give 'xclear calls debit'."
                ),
                new(
                    "call-message",
                    "Somebody has sent a message about a call or its debit that only a person can judge.",
                    "Read what it says, and answer its sender. The call stands."
                ),
                new(
                    "call-overdue",
                    "A call was not met in time.",
                    "Chase the member. It is suspended at the time that this names."
                ),
                new(
                    "member-suspended",
                    "A call is still not met, so the member's new trades are rejected.",
                    "Decide whether it is in default. If so, give 'xclear default declare'."
                ),
                new(
                    "cover-two",
                    "In a stress test, the two worst members' losses come near the size of the default fund, or "
                        + "pass it.",
                    "Tell the risk officer, who finds the scenario in the report 'cover-two'."
                ),
            ]
        ),
        new(
            "Collateral",
            [
                new(
                    "withdrawal-approval",
                    "A member asks for financing collateral back, which needs approval.",
                    "Give 'xclear collateral approve' or 'xclear collateral decline'."
                ),
                new(
                    "collateral-overdue",
                    "The custodian has not settled a collateral movement.",
                    "Ask the custodian. If it never will, 'xclear collateral close' frees what is reserved."
                ),
                new(
                    "collateral-instruction-failed",
                    "The custodian or the network has refused a collateral movement.",
                    "Mend the cause. A member then asks again. Retry a seizure or a charge, and do not resolve it."
                ),
                new(
                    "sweep-failed",
                    "A move between a member's margin and Dispo accounts has failed, and is not repeated meanwhile.",
                    "Mend the cause with the custodian, and retry."
                ),
                new(
                    "recall-failed",
                    "A withdrawal could not be stopped: the custodian refuses, or had settled it.",
                    "Ask the custodian to stop or reverse the transfer."
                ),
                new(
                    "collateral-reversed",
                    "The custodian or the bank has taken back a movement. That is booked.",
                    "Ask why, and watch the call that a shortfall brings."
                ),
                new(
                    "collateral-overdrawn",
                    "The bank has debited more cash than a pledged account held.",
                    "Ask the member to pay it in."
                ),
                new(
                    "late-confirmation",
                    "Collateral has moved after its request had ended. It is booked.",
                    "Check the member's cover in the report 'collateral-usage', and tell the member."
                ),
                new(
                    "collateral-unpriced",
                    "An asset that is held as collateral has no price or rate, and counts as 0.",
                    "Supply a price file, or give 'xclear prices enter'."
                ),
                new(
                    "unexpected-debit",
                    "The custodian debits a pledged account, and nobody asked for that. It is not booked.",
                    "Ask the custodian. If it stands, book it with 'xclear collateral adjust'."
                ),
                new(
                    "ineligible-credit",
                    "The custodian credits a pledged account with an asset that is not eligible. It is not booked.",
                    "Have the custodian return it to the member."
                ),
                new(
                    "income-on-collateral",
                    "Income was paid into a pledged account, but belongs to the member. It is not booked.",
                    "Have the custodian pass it on to the member."
                ),
                new(
                    "custodian-message",
                    "The custodian says something of a collateral movement that only a person can judge.",
                    "Read it in the report 'messages', and answer the custodian."
                ),
            ]
        ),
        new(
            "Default fund and defaults",
            [
                new(
                    "contribution-doubles",
                    "The next monthly sizing would more than double a contribution. It goes ahead all the same.",
                    "Check the report 'sizing-preview' and the fund's size, and warn the member."
                ),
                new(
                    "default-notice",
                    "The rulebook has no BIC for some who must hear of a default.",
                    "Tell them yourself, and resolve this."
                ),
                new(
                    "claim-to-defaulter",
                    "A defaulter is owed a claim, whose payment by the depository the gateway cannot hold.",
                    "Ask the custodian to hold it. Once it is overdue, give 'xclear default set-off'."
                ),
                new(
                    "recall-denied",
                    "The bank could not stop a payment to a defaulter.",
                    "Add it to the loss with 'xclear default costs'."
                ),
                new(
                    "move-waits",
                    "An instruction is to be ported to an account that is no longer in the static data.",
                    "Put that account back into accounts.csv."
                ),
                new(
                    "cash-settlement-lapsed",
                    "An ex date came before a close-out in cash was complete, so the instruction has gone out again.",
                    "Close the position out anew, once the event has reached it."
                ),
                new(
                    "event-after-close-out",
                    "A split, a merger or a coupon became known only after a close-out that would have waited for it. "
                        + "The CCP has too few units or coupons, or too many.",
                    "Settle that outside the gateway, book it with `default costs` or `default recover`, and resolve this."
                ),
                new(
                    "refund-needs-account",
                    "A recovery goes back to a member that has no clearing account any more.",
                    "Pay it outside the gateway, and resolve this."
                ),
            ]
        ),
        new(
            "Members and static data",
            [
                new(
                    "change-requested",
                    "A member asks for a change of its static data.",
                    "Read the report 'change-requests', and give 'xclear changes approve' or 'xclear changes "
                        + "decline'. Confirm a new SSI by another route first."
                ),
                new(
                    "change-failed",
                    "An approved change could not be put in force on its day.",
                    "Mend the cause that it names, and have the member ask again."
                ),
                new(
                    "change-undone",
                    "An import of static data has taken a member's change back.",
                    "If that was not meant, import the data again with the change. Always export before you edit."
                ),
                new(
                    "static-conflict",
                    "A version that is planned would take back a change that has come into force since its import.",
                    "Withdraw it. Export the static data, make its change again, and import that for its day."
                ),
                new(
                    "static-not-in-force",
                    "An import for a later day no longer fits the store, and was not put in force.",
                    "Export the static data, make the change again, and import it."
                ),
                new(
                    "exit-needs-account",
                    "A member has left, and has no own account to which its collateral can go.",
                    "Add one to collateral-accounts.csv."
                ),
                new(
                    "statements-failed",
                    "A day's statements could not be made, and later days' wait behind them.",
                    "Mend the cause that it names. It is tried every five minutes."
                ),
                new(
                    "statement-unsent",
                    "A member's channel does not take its daily statement.",
                    "Mend the channel. It is tried every minute, and the member can fetch it meanwhile."
                ),
                new(
                    "statement-not-sent",
                    "A trade confirmation or a statement by SWIFT could not be written.",
                    "Tell the member, which has the same figures in its daily statement."
                ),
                new(
                    "alerts-failing",
                    "An e-mail address or a webhook does not take its alerts.",
                    "Check the mail server, or ask the receiver. It is tried for a day."
                ),
            ]
        ),
        new(
            "Messages that come in",
            [
                new(
                    "invalid-message",
                    "A message breaks SWIFT's rules, or lacks something that it needs.",
                    "Ask its sender to correct it. 'xclear mt validate' names each fault."
                ),
                new(
                    "message-refused",
                    "A message came on a channel that may not carry it, or without a good signature.",
                    "Ask its sender. If it is genuine, mend the channel or the key, and have it sent again."
                ),
                new("wrong-receiver", "A message is addressed to somebody else.", "Tell its sender."),
                new(
                    "wrong-sender",
                    "A message comes from somebody who may not say that, such as a confirmation from a stranger.",
                    "Ask its sender. If the static data is wrong, mend it and retry."
                ),
                new(
                    "unknown-sender",
                    "A collateral request comes from a BIC that is no member's.",
                    "Ask its sender. If the static data is wrong, mend it and retry."
                ),
                new(
                    "unhandled-message",
                    "The gateway does not act on messages of this type.",
                    "Read it in the report 'messages', and act on it yourself."
                ),
                new(
                    "unusable-message",
                    "A message is valid, but fits nothing, such as a payment for an unknown event.",
                    "Ask its sender, or retry once what it refers to is there."
                ),
                new(
                    "unknown-reference",
                    "A status or a confirmation names nothing that the gateway has sent.",
                    "Ask its sender. After a restore, it may be about something that the store has lost."
                ),
                new(
                    "archived-reference",
                    "A status or a confirmation is about an instruction that has settled and is archived.",
                    "A repeat needs only a note. Settle a real correction with the member outside the gateway."
                ),
                new(
                    "conflicting-message",
                    "A sender has used a reference again, for another text. The first stands.",
                    "Ask its sender which is right, and for a new reference."
                ),
                new(
                    "copy",
                    "A status or a confirmation is marked as a copy, and only an original is booked.",
                    "If the original has not come, ask its sender for it."
                ),
                new(
                    "backlog-limit",
                    "Too many of one sender's messages wait, and the API takes no more from it.",
                    "Ask the sender why. This ends when half of them are worked off."
                ),
            ]
        ),
        new(
            "Channels and the service",
            [
                new(
                    "channel-failing",
                    "A channel cannot be read.",
                    "Mend the folder or the broker that it names. It is tried again by itself."
                ),
                new(
                    "fix-session",
                    "A venue's FIX engine breaks the protocol.",
                    "Tell the venue what it says. 'xclear sessions set' mends sequence numbers."
                ),
                new(
                    "sending-failed",
                    "A receiver's channel does not take messages. They wait in order.",
                    "Mend the channel. It is tried again by itself."
                ),
                new(
                    "sending-paused",
                    "Nothing is sent, as after a restore or an opening import.",
                    "Reconcile with the custodian. Then a supervisor gives 'xclear sending resume'."
                ),
                new(
                    "network-refusal",
                    "The network has refused or aborted a message. An instruction then counts as rejected.",
                    "Mend the cause, and instruct anew."
                ),
                new(
                    "sent-after-refusal",
                    "The network has taken a message that it had refused.",
                    "Check whether something was sent in its place, and cancel one of the two."
                ),
                new(
                    "not-acknowledged",
                    "The network has not acknowledged a message in time.",
                    "Ask the receiver. 'xclear messages resend' sends it again, marked as a possible duplicate."
                ),
                new(
                    "not-delivered",
                    "The network has not reached the receiver yet.",
                    "Ask the receiver whether it is logged in."
                ),
                new(
                    "sent-as-mt",
                    "A message could not be put into ISO 20022, and went as MT.",
                    "Ask whether the receiver has taken it."
                ),
                new(
                    "parked",
                    "A message or a job has failed three times. The rest goes on.",
                    "Read the log, mend the cause, and retry. It cannot be resolved."
                ),
                new(
                    "clock-jumped",
                    "The system's clock has jumped. No job runs, and no message is handled or sent.",
                    "Set every machine's clock right. Then a supervisor gives 'xclear clock confirm'."
                ),
            ]
        ),
    ];

    private static readonly Dictionary<string, string> Remedies = Topics
        .SelectMany(topic => topic.Kinds)
        .ToDictionary(kind => kind.Name, kind => kind.Remedy);

    /// <summary>Null for a kind that only an earlier release raised.</summary>
    public static string? RemedyFor(string kind) => Remedies.GetValueOrDefault(kind);
}
