using System.Net;
using XClear.Gateway.Demo;

namespace XClear.Web.Tests;

[Collection(typeof(WeekOfForms))]
public class SignInTests(ServedWeek week)
{
    [Fact]
    public void Five_wrong_passwords_lock_a_name_even_for_the_right_one()
    {
        using var visitor = new Visitor(week.Url);

        for (var i = 0; i < 5; i++)
            Assert.Contains("name or password is wrong", visitor.SignIn(DemoWeek.Agent, "not the password").Text);

        Assert.Contains("locked for 15 minutes", visitor.SignIn(DemoWeek.Agent, week.Password).Text);
        Assert.Equal("/sign-in", visitor.Get("/").Address);
    }

    [Theory]
    [InlineData("/instructions?status=held", "/instructions?status=held")]
    [InlineData("//127.0.0.1:1/", "/")]
    [InlineData("http://127.0.0.1:1/", "/")]
    public void Signing_in_leads_back_only_to_a_page_of_ours(string back, string expected)
    {
        using var visitor = new Visitor(week.Url);

        var answer = visitor.Submit(
            $"/sign-in?back={Uri.EscapeDataString(back)}",
            "name=DESK2 ",
            $"password={week.Password}"
        );

        Assert.Equal(expected, answer.Address);
    }

    [Fact]
    public void Signing_out_ends_the_session_also_for_a_copy_of_its_cookie()
    {
        using var visitor = new Visitor(week.Url).SignedIn(DemoWeek.Operator, week.Password);
        using var copy = new Visitor(week.Url);
        copy.Cookies.Add(
            new Cookie("xclear-session", visitor.Cookies.GetAllCookies()["xclear-session"].Value, "/", "127.0.0.1")
        );
        Assert.Equal("/", copy.Get("/").Address);

        visitor.Post(visitor.Get("/"), "/account?handler=SignOut");

        Assert.Equal("/sign-in", copy.Get("/").Address);
    }

    [Fact]
    public void A_role_is_granted_by_two_people_and_a_new_password_or_disabling_ends_its_sessions()
    {
        const string First = "the first password",
            Second = "the second password";
        var (supervisor, desk) = (week.As(DemoWeek.Supervisor), week.As(DemoWeek.Operator));
        using Visitor reader = new(week.Url),
            elsewhere = new(week.Url);
        Assert.Contains(
            "waits for a second person",
            supervisor.Submit("/new-user", "name=audit", "role=read-only", $"password={First}").Text
        );
        var approve = $"/do/approvals/approve?id={week.Column("approvals", "id")[^1]}";
        Assert.Contains("nobody approves their own act", supervisor.Submit(approve).Text);
        Assert.Equal(HttpStatusCode.Forbidden, reader.SignIn("audit", First).Status);

        Assert.Contains("Added audit as read-only", desk.Submit(approve).Text);
        reader.SignedIn("audit", First);
        elsewhere.SignedIn("audit", First);
        Assert.DoesNotContain("/do/", reader.Get("/exceptions").Html);
        Assert.Equal(HttpStatusCode.NotFound, reader.Submit("/do/exceptions/resolve", "id=1", "note=done").Status);

        reader.Submit("/account", $"current={First}", $"password={Second}", $"again={Second}");
        Assert.Equal(("/", "/sign-in"), (reader.Get("/").Address, elsewhere.Get("/").Address));
        supervisor.Submit("/do/users/disable", "name=audit");
        Assert.Equal("/sign-in", reader.Get("/").Address);
    }

    [Fact]
    public void Pages_forbid_foreign_content_and_cookies_need_TLS_off_loopback()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{week.Url}/sign-in")
        {
            Headers = { Host = "clearing.example" },
        };

        using var answer = client.Send(request, TestContext.Current.CancellationToken);

        Assert.StartsWith("default-src 'none';", Assert.Single(answer.Headers.GetValues("Content-Security-Policy")));
        Assert.DoesNotContain("unsafe", answer.Headers.GetValues("Content-Security-Policy").Single());
        Assert.All(answer.Headers.GetValues("Set-Cookie"), cookie =>
            Assert.EndsWith("secure; samesite=lax; httponly", cookie)
        );
        Assert.True(week.As(DemoWeek.Operator).Cookies.GetAllCookies()["xclear-session"].HttpOnly);
    }

    [Fact]
    public void On_PostgreSQL_a_sign_in_and_its_forms_hold_in_another_process_after_the_first_is_killed()
    {
        using var store = TestStore.WithTables(Engine.Postgres);
        store.Variables["XCLEAR_LEASE_SECONDS"] = "300";
        store.AddFirstUser(DemoWeek.Supervisor);

        using var first = new ServeProcess(store);
        using var visitor = new Visitor(first.Url).SignedIn(DemoWeek.Supervisor, TestUsers.Password);
        var form = visitor.Get("/do/sending/pause");

        first.Kill();
        using var second = new ServeProcess(store);
        using var same = new Visitor(second.Url, visitor.Cookies);

        Assert.Contains("Sending is paused", same.Post(form, "/do/sending/pause", "reason=a drill").Text);
        Assert.Equal(HttpStatusCode.Conflict, same.Post(form, "/do/sending/pause", "reason=a drill").Status);
    }
}
