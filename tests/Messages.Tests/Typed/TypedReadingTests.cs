using System.Globalization;
using static XClear.Tests.Numbers;

namespace XClear.Messages.Tests.Typed;

public class TypedReadingTests
{
    private static readonly DateOnly Day = new(2027, 1, 6);

    private static readonly Dictionary<string, UserMessage> Messages = new UserMessage[]
    {
        Examples.Instruction with
        {
            Movement = Movement.Receive,
            Payment = Payment.Free,
            Details = Receiving with { Amount = null },
        },
        Examples.Instruction with
        {
            Movement = Movement.Receive,
            Subfunction = "COPY",
            Details = Receiving with { Narrative = "Shape 1 of 2" },
        },
        Examples.Instruction with
        {
            Payment = Payment.Free,
            Function = "CANC",
            Details = Examples.Details with { Amount = null },
        },
        Examples.Instruction with
        {
            Details = Examples.Details with
            {
                AccountOwner = "MEMBFRPP",
                CashAccount = "C1",
                Quantity = new(QuantityType.FaceAmount, 0),
            },
        },
        Confirmation with
        {
            Movement = Movement.Receive,
            Payment = Payment.Free,
            Details = Receiving with { Amount = null, SettlementDate = null },
        },
        Confirmation with
        {
            Movement = Movement.Receive,
            Details = Receiving,
            Preconfirmation = "PRCA",
        },
        Confirmation with
        {
            Payment = Payment.Free,
            Details = Examples.Details with { Amount = null },
        },
        Confirmation with
        {
            PartialSettlement = "PAIN",
            PreviouslySettledQuantity = new(QuantityType.Units, 1),
            RemainingQuantity = new(QuantityType.Units, 2),
            PreviouslySettledAmount = new("NOK", 3),
            RemainingAmount = new("NOK", -4),
        },
        new SettlementStatusAdvice
        {
            Reference = "S1",
            Links = [new("RELA", "NET0001")],
            Statuses =
            [
                new(new("MTCH", "MACH")),
                new(new("SETT", "PENF")) { Reasons = [new(new("PENF", "LACK"), "No stock")] },
            ],
            Transaction = new(Movement.Deliver, Payment.AgainstPayment, Examples.Details),
        },
        new SettlementAllegement
        {
            Reference = "A1",
            Movement = Movement.Receive,
            Payment = Payment.AgainstPayment,
            Details = Examples.Details,
        },
        new ProcessingCommand
        {
            Reference = "H1",
            SafekeepingAccount = "1",
            AccountOwner = "CCPXGB2L",
            Requests = [new("NET0001", [new("SETT", "NPRE")])],
        },
        new OwnAccountTransfer
        {
            Reference = "O1",
            ValueDate = Day,
            Amount = new("JPY", 5),
            SendersCorrespondent = new(Account: "A") { DebitCreditMark = 'D', Location = "Zurich" },
            AccountWith = new(Account: "/CH123") { Name = "A Bank\nBasel" },
        },
        Examples.Transfer,
        Examples.DirectDebit,
        Credit,
        Credit with
        {
            IsCredit = false,
            OrderingCustomer = null,
            OrderingInstitution = new("MEMBFRPP"),
        },
        new CancellationRequest
        {
            Reference = "C1",
            RelatedReference = "PAY1",
            OriginalType = "202",
            OriginalDate = Day,
            Narrative = "Sent twice",
        },
        new FreeFormatMessage
        {
            Category = 2,
            Reference = "F1",
            RelatedReference = "PAY1",
            Narrative = "Rejected:\ntoo late",
        },
        new FreeFormatMessage
        {
            Category = 5,
            Reference = "F2",
            Narrative = "Buy-in notice",
        },
        new ProprietaryMessage
        {
            Reference = "P1",
            SubType = "100",
            Text = "\n:20:INNER\n:135:N\n:NOTE {x",
        },
    }.ToDictionary(message => message.Type);

    public static TheoryData<string> Types => [.. Messages.Keys];

    private static SettlementDetails Receiving =>
        Examples.Details with
        {
            Parties = [new("DEAG") { Name = "A Bank" }, new("PSET") { Country = "CH" }],
        };

    private static SettlementConfirmation Confirmation =>
        new()
        {
            Reference = "C1",
            Links = [new("RELA", "NET0001")],
            Movement = Movement.Deliver,
            Payment = Payment.AgainstPayment,
            EffectiveDate = Day.AddDays(1),
            Details = Examples.Details,
        };

    private static CashConfirmation Credit =>
        new()
        {
            IsCredit = true,
            Reference = "K1",
            RelatedReference = "PAY1",
            Account = "CCP-1",
            ValueDate = Day,
            Amount = new("CHF", 0.05m),
            OrderingCustomer = new(Account: "1") { Name = "A Firm" },
        };

    [Theory, MemberData(nameof(Types))]
    public void What_is_written_is_valid_and_reads_back_the_same(string type)
    {
        var built = Messages[type].ToMessage(Examples.PaymentEnvelope);
        var read = FinMessage.Parse(built.Bytes.Span);

        Assert.Empty(FinValidator.Validate(built));
        Assert.Equal(
            built.Fields.Select(field => (field.Tag, field.Value, field.Line)),
            read.Fields.Select(field => (field.Tag, field.Value, field.Line))
        );
        Assert.Equivalent(Messages[type], TypedMessage.Read(read), strict: true);
    }

    [Theory]
    [InlineData(":36B::SETT//UNIT/1000,", ":36B::SETT//UNIT/1000,\r\n:36B::SETT//UNIT/5,", "T13")]
    [InlineData(":16S:AMT", ":16S:AMT\r\n:16R:AMT\r\n:19A::SETT//NOK1,\r\n:16S:AMT", "T13")]
    [InlineData(":16S:FIAC\r\n", "", "T13")]
    [InlineData(":97A::SAFE//12/34\r\n", "", "T13")]
    [InlineData("NNOK5000,5", "NOK,75", "T40")]
    [InlineData("NNOK5000,5", "NOK1.5", "T43")]
    [InlineData("NNOK5000,5", "NOK99999999999999999999999999999999,", "T30")]
    [InlineData("SETT//20270106", "SETT//202701", "T50")]
    [InlineData("UNIT/1000,", "LOTS/1000,", "K36")]
    public void A_value_in_doubt_is_refused(string valid, string doubtful, string code) =>
        Assert.Equal(code, Assert.Throws<FinException>(() => ReadChanged(valid, doubtful)).Finding.Code);

    [Theory]
    [InlineData("NOK5,", "NOK", "5")]
    [InlineData("NNOK5,", "NOK", "-5")]
    [InlineData("EUR1234,56", "EUR", "1234.56")]
    public void Reads_amounts_exactly_under_any_culture(string text, string currency, string value)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            culture.NumberFormat.NumberGroupSeparator,
            culture.NumberFormat.NumberDecimalSeparator,
            culture.NumberFormat.NegativeSign
        ) = (",", "'", "~");
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            var instruction = ReadChanged("NNOK5000,5", text);
            Assert.Equal(new CurrencyAmount(currency, Number(value)), instruction.Details.Amount);
            Assert.Contains($"SETT//{text}\r\n", instruction.ToMessage(Examples.Envelope).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void The_face_amount_settles_and_not_its_amortised_value() =>
        Assert.Equal(
            new SecurityQuantity(QuantityType.FaceAmount, 1000),
            ReadChanged("UNIT/1000,", "AMOR/800,\r\n:36B::SETT//FAMT/1000,").Details.Quantity
        );

    [Fact]
    public void A_direct_debit_with_a_wrong_sum_is_refused()
    {
        var message = FinMessage.Parse(
            Examples.DirectDebit.ToMessage(Examples.Envelope).ToString().Replace(":19:15,", ":19:16,")
        );
        Assert.Equal("C01", Assert.Throws<FinException>(() => TypedMessage.Read(message)).Finding.Code);
    }

    [Fact]
    public void Unwraps_an_instruction_from_an_MT598_with_its_line_numbers()
    {
        var inner = Examples.Instruction.ToMessage(Examples.Envelope);
        var outer = new ProprietaryMessage
        {
            Reference = "P1",
            SubType = "100",
            Text = "\n" + string.Join('\n', inner.Fields),
        }.ToMessage(Examples.Envelope);

        var unwrapped = ProprietaryMessage.Unwrap(outer, "543");

        Assert.Empty(FinValidator.Validate(unwrapped));
        Assert.Equivalent(Examples.Instruction, TypedMessage.Read(unwrapped), strict: true);
        Assert.Equal((outer.Sender, outer.Fields[^1].Line), (unwrapped.Sender, unwrapped.Fields[^1].Line));
    }

    [Theory]
    [InlineData(
        "010",
        "{106:270104CCPXGB2LAXXX0001000002}{108:A}{431:07}{102:MEMBFRPPXXXX}{104:U}",
        Delivery.Overdue,
        "A",
        "07"
    )]
    [InlineData(
        "011",
        "{175:1030}{106:270104CCPXGB2LAXXX0001000002}{175:1031}{107:270104MEMBFRPPAXXX0003000004}",
        Delivery.Delivered,
        null,
        null
    )]
    [InlineData("015", "{405:V22}", Delivery.Rejected, null, "V22")]
    [InlineData(
        "019",
        "{175:1030}{106:270104CCPXGB2LAXXX0001000002}{108:A}{102:MEMBFRPPXXXX}{432:12}",
        Delivery.Aborted,
        "A",
        "12"
    )]
    public void Reads_delivery_notices(string type, string text, Delivery delivery, string? reference, string? reason)
    {
        const string Mir = "270104CCPXGB2LAXXX0001000002";
        var message = FinMessage.Parse(
            $"{{1:F01CCPXGB2LAXXX0001000009}}{{2:O{type}1030270104DYDYXXXXAXXX00000000002701041031S}}{{4:{text}}}{{5:{{SYS:1030{Mir}}}}}"
        );

        Assert.Empty(FinValidator.Validate(message));
        Assert.Equal(
            new DeliveryNotice
            {
                Delivery = delivery,
                InputReference = Mir,
                UserReference = reference,
                Reason = reason,
            },
            TypedMessage.Read(message)
        );
    }

    [Fact]
    public void A_type_without_a_typed_form_gives_null() =>
        Assert.Null(TypedMessage.Read(new FinBuilder("940", Examples.Envelope).Field("20", "A").Build()));

    private static SettlementInstruction ReadChanged(string before, string after) =>
        (SettlementInstruction)
            TypedMessage.Read(
                FinMessage.Parse(Examples.Instruction.ToMessage(Examples.Envelope).ToString().Replace(before, after))
            );
}
