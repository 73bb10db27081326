using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using NodaTime;
using XClear.Basics;
using XClear.Channels;
using XClear.Clearing;
using XClear.Clearing.Access;
using XClear.Files;
using XClear.Files.Tables;

namespace XClear.Web.Api;

/// <summary>A request whose key may call its route, and whose body has arrived whole.</summary>
internal sealed class ApiCall(HttpContext http, ApiKey key, Installation installation, CancellationToken stopping)
{
    private const int LargestInMemory = 4 << 20,
        LargestForm = 64 << 20;

    public HttpContext Http => http;

    public ApiKey Key => key;

    public Installation Installation => installation;

    public ClearingHouse House => installation.House;

    /// <summary>
    /// The service is shutting down. A caller who merely hangs up does not stop what is being stored.
    /// </summary>
    public CancellationToken Stopping => stopping;

    public Stream Body { get; private set; } = Stream.Null;

    public Dictionary<string, string> Query { get; } = [];

    public static ApiException Bad(string cause) => new(StatusCodes.Status400BadRequest, cause);

    public async Task Read(ApiRoute route)
    {
        foreach (var (name, values) in http.Request.Query)
        {
            if (route.Query.All(known => known.Name != name))
            {
                var expected =
                    route.Query.Count == 0 ? "no query" : string.Join(", ", route.Query.Select(known => known.Name));
                throw Bad($"{PlainText.Quote(name)} is not known here: expected {expected}");
            }

            Query[name] = values is [var value] ? value ?? "" : throw Bad($"the query has {name} more than once");
        }

        if (route.Body != BodyKind.None)
            await ReadBody(route.Body);
    }

    /// <summary>A file that has no name, and so leaves nothing behind when the process dies.</summary>
    public Stream NewSpool()
    {
        var path = Path.Combine(
            Directory.CreateDirectory(installation.Settings.DataFolder).FullName,
            $".spool-{Guid.NewGuid():N}"
        );
        var spool = new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Delete,
            bufferSize: 1 << 16
        );
        http.Response.RegisterForDispose(spool);
        File.Delete(path);
        return spool;
    }

    public int? Whole(string name, int least, int most)
    {
        if (!Query.TryGetValue(name, out var text))
            return null;
        var isWhole = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isWhole || number < least || number > most)
            throw Bad($"{name} is {PlainText.Quote(text)}: expected a whole number from {least} to {most}");
        return number;
    }

    public LocalDate? Date(string name)
    {
        if (!Query.TryGetValue(name, out var text))
            return null;
        return Dates.CoveredFromIso(text) ?? throw Bad($"{name} is {PlainText.Quote(text)}: expected {Dates.Expected}");
    }

    /// <summary>The first of the choices is the default.</summary>
    public string Choice(string name, IReadOnlyList<string> choices)
    {
        var text = Query.GetValueOrDefault(name, choices[0]);
        if (!choices.Contains(text))
            throw Bad($"{name} is {PlainText.Quote(text)}: expected {string.Join(" or ", choices)}");
        return text;
    }

    /// <param name="expected">What the body should look like, for the refusal.</param>
    public T Json<T>(string expected)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(Body, ApiResults.Options)
                ?? throw Bad($"the body is null: expected {expected}");
        }
        catch (JsonException failure)
        {
            throw Bad(
                $"the body cannot be read at line {failure.LineNumber + 1}, byte {failure.BytePositionInLine}: expected {expected}"
            );
        }
    }

    /// <summary>
    /// A JSON object of plain values, as text. A number keeps its digits, and never passes through floating point.
    /// </summary>
    public Dictionary<string, string> Values() =>
        Body.Length == 0
            ? []
            : Json<Dictionary<string, JsonElement>>("a JSON object with each name once")
                .ToDictionary(member => member.Key, TextOf);

    private static string TextOf(KeyValuePair<string, JsonElement> member)
    {
        try
        {
            return member.Value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
                ? member.Value.GetRawText()
                : member.Value.GetString() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw Bad(
                $"{PlainText.Quote(member.Key)} has no plain value: expected valid text, a number, true or false"
            );
        }
    }

    private async Task ReadBody(BodyKind kind)
    {
        var request = http.Request;
        var most = kind switch
        {
            BodyKind.Table => installation.Settings.UploadBytes,
            BodyKind.Files => LargestForm,
            _ => LargestInMemory,
        };
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = most;
        if (request.Headers.ContentEncoding is not ([] or ["identity"]))
            throw new ApiException(
                StatusCodes.Status415UnsupportedMediaType,
                "the body is compressed: send it as it is"
            );

        // Any other type will do, since tools label a file in many ways.
        var isForm = request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) is true;
        if (isForm != (kind == BodyKind.Files))
        {
            throw new ApiException(
                StatusCodes.Status415UnsupportedMediaType,
                kind == BodyKind.Files
                    ? "the body is no form: expected multipart/form-data, as from curl -F file=@members.csv"
                    : "the body is a form: expected the content alone, as from curl --data-binary @FILE"
            );
        }

        try
        {
            if (kind == BodyKind.Files)
            {
                await request.ReadFormAsync(
                    new FormOptions { MemoryBufferThreshold = LargestForm },
                    http.RequestAborted
                );
                return;
            }

            Body = kind == BodyKind.Table ? NewSpool() : new MemoryStream();
            await request.Body.CopyToAsync(Body, http.RequestAborted);
            Body.Position = 0;
            if (kind == BodyKind.Table && PackedFile.Unpack(Body, "the body", most) is { } unpacked)
            {
                http.Response.RegisterForDispose(unpacked);
                Body = unpacked;
            }
        }
        catch (BadHttpRequestException failure)
        {
            throw new ApiException(
                failure.StatusCode,
                failure.StatusCode == StatusCodes.Status413PayloadTooLarge
                    ? $"the body is larger than {PlainText.Count(most, "byte")}, and nothing was taken: send it in parts"
                    : "the body did not arrive whole, and nothing was taken"
            );
        }
        catch (Exception failure) when (kind == BodyKind.Files && failure is InvalidDataException or IOException)
        {
            throw Bad($"the form cannot be read: {failure.Message}");
        }
    }
}
