using System.Text.Json.Nodes;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Output;

/// <summary>The objects that --json prints. Programs rely on their keys: add to them, but never rename or remove one.</summary>
internal static class Json
{
    public static JsonObject Of(Score score) => new()
    {
        ["feasible"] = score.Feasible,
        ["unplaced"] = score.Unplaced,
        ["hard"] = score.Hard,
        ["soft"] = score.Soft,
        ["parts"] = new JsonObject(score.Parts.Select(part => KeyValuePair.Create(part.Rule.Name, (JsonNode?)part.Cost))),
    };

    public static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static void Print(Terminal terminal, JsonObject result, TimeSpan elapsed)
    {
        result["seconds"] = Math.Round(elapsed.TotalSeconds, 3);
        terminal.Out.WriteLine(result.ToJsonString());
    }
}
