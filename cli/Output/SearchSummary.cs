using System.Text.Json.Nodes;
using Timetabling.Solver.Planning;

namespace Timetabling.Cli.Output;

/// <summary>Says which method and ordering a solve used and why, alike for one here and one on a server.</summary>
internal static class SearchSummary
{
    /// <summary>Tells how a timetable was found, and gives the same for the JSON object.</summary>
    /// <param name="neighbourhoods">How often each was chosen, if the method has any.</param>
    public static JsonObject Of(Terminal terminal, Choice choice, long moves, IReadOnlyList<long> neighbourhoods)
    {
        terminal.Note($"Used {choice.Settings.Method}, from {choice.Ordering.FullName}. {choice.Reason}");
        var details = new JsonObject
        {
            ["moves"] = moves,
            ["method"] = choice.Settings.Method,
            ["ordering"] = choice.Settings.Heuristic,
            ["why"] = choice.Reason,
        };
        if (neighbourhoods.Count > 0)
        {
            terminal.Note($"Times chosen: {string.Join(", ", neighbourhoods.Select((count, i) => $"N{i + 1} {count}"))}.");
            details["neighbourhoods"] = new JsonObject(
                neighbourhoods.Select((count, i) => KeyValuePair.Create($"N{i + 1}", (JsonNode?)count))
            );
        }

        return details;
    }
}
