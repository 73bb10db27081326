using static XClear.Tests.Numbers;

namespace XClear.Messages.Tests.Writing;

public class FinBuilderTests
{
    private static FinBuilder Builder => new("599", Examples.Envelope);

    [Theory]
    [InlineData("0", "EUR0,")]
    [InlineData("-0.00", "EUR0,")]
    [InlineData("1000", "EUR1000,")]
    [InlineData("1000.00", "EUR1000,")]
    [InlineData("0.50", "EUR0,5")]
    [InlineData("-12.05", "NEUR12,05")]
    [InlineData("999999999999.99", "EUR999999999999,99")]
    public void Writes_amounts_exactly(string value, string expected) =>
        Assert.Equal(expected, Builder.Amount("SETT", new("EUR", Number(value))).Build().Fields[0].Data);

    [Theory]
    [InlineData("9999999999999.99")]
    [InlineData("0.3333333333333333333333333333")]
    [InlineData("79228162514264337593543950335")]
    [InlineData("-1")]
    public void Refuses_a_quantity_that_does_not_fit(string value) =>
        Assert.Throws<FinException>(() => Builder.Quantity("SETT", new(QuantityType.Units, Number(value))));

    [Theory]
    [InlineData("Nestlé & Søn Straße", "Nestle + Son Strasse")]
    [InlineData("Nestle\u0301 3% {A}", "Nestle 3PCT (A)")]
    [InlineData("A\r\n:20C::SEME//X\r\n-}", "A\n.:20C::SEME//X\n.-)")]
    [InlineData("A\n\n  \nB$", "A\nB.")]
    [InlineData("123456789 123456789 123456789 12345 :23G:CANC", "123456789 123456789 123456789 12345\n.:23G:CANC")]
    [InlineData("1\n2\n3\n4\n5", "1\n2\n3\n4+")]
    public void Makes_text_fit(string text, string expected) =>
        Assert.Equal(expected, Builder.Text("70", null, text).Build().Fields.Single().Value);

    [Fact]
    public void Blank_text_adds_no_field() => Assert.Empty(Builder.Text("70E", "SPRO", " \n\u200b").Build().Fields);

    [Theory]
    [InlineData("A\n:20:B")]
    [InlineData("A\n-")]
    [InlineData("A\n\nB")]
    [InlineData("A\rB")]
    [InlineData("é")]
    public void An_exact_value_cannot_leave_its_field(string value) =>
        Assert.Throws<FinException>(() => Builder.Field("79", value));

    [Fact]
    public void A_builder_that_refused_a_value_builds_nothing()
    {
        var builder = Builder;
        Assert.Throws<FinException>(() => builder.Field("79", "A\n-"));
        Assert.Throws<InvalidOperationException>(builder.Build);
    }

    [Fact]
    public void An_open_sequence_builds_nothing() =>
        Assert.Throws<InvalidOperationException>(Builder.Open("GENL").Build);

    [Fact]
    public void Parts_messages_in_a_batch_with_a_dollar_line()
    {
        var message = Builder.Field("20", "A").Build();
        using var stream = new MemoryStream();
        var writer = new RjeWriter(stream);
        writer.Write(message);
        writer.Write(message);
        Assert.Equal($"{message}\r\n$\r\n{message}", System.Text.Encoding.ASCII.GetString(stream.ToArray()));
    }
}
