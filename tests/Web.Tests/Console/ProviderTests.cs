using XClear.Files;
using XClear.Web.Console.Access;

namespace XClear.Web.Tests;

public class ProviderTests
{
    private const string User = "desk@ccp.example",
        Start = "/sign-in?handler=Provider&back=%2Faudit";

    [Fact]
    public async Task The_provider_says_who_someone_is_and_the_store_what_they_may_do()
    {
        await using var provider = await LoopbackProvider.Start();
        using var store = new TestStore(Engine.Sqlite);
        provider.Serve(store);

        store.AddFirstUser(User);
        using var service = new ServeProcess(store);

        Assert.Contains("no active user here", SignIn("1", "stranger@ccp.example", isVerified: true).Text);
        Assert.Contains("no active user here", SignIn("2", User, isVerified: false).Text);
        Assert.Equal("/audit", SignIn("3", User, isVerified: true).Address);
        Assert.Equal("/audit", SignIn("3", "renamed@ccp.example", isVerified: true).Address);
        Assert.Contains("belongs to another account", SignIn("4", User, isVerified: true).Text);
        Assert.Equal(2, store.Report("audit", "act=signed-in").Count);

        using var visitor = new Visitor(service.Url);
        Assert.Contains("did not confirm who you are", visitor.Get("/signin-oidc?code=made-up&state=made-up").Text);

        Visitor.Answer SignIn(string subject, string email, bool isVerified)
        {
            provider.Person = (subject, email, isVerified);
            using var browser = new Visitor(service.Url);
            return browser.Get(Start);
        }
    }

    [Theory]
    [InlineData("http://login.example", "xclear", "expected an address that starts with https://")]
    [InlineData("https://login.example", "", "XCLEAR_OIDC_CLIENT_ID is missing")]
    public void A_provider_without_TLS_or_a_client_is_refused(string authority, string client, string cause)
    {
        var variables = new Dictionary<string, string>
        {
            ["XCLEAR_OIDC_AUTHORITY"] = authority,
            ["XCLEAR_OIDC_CLIENT_ID"] = client,
        };

        Assert.Contains(
            cause,
            Assert.Throws<UnusableInputException>(() => OpenIdProvider.From(variables.GetValueOrDefault)).Message
        );
    }
}
