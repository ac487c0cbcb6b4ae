using System.Globalization;

namespace Timetabling.Benchmarks;

/// <summary>One family's results beside its references, in the units that its literature uses.</summary>
internal sealed class SuiteTable(string suite, List<Dictionary<string, string>> references)
{
    private static readonly (string Column, string Title)[] ReferenceColumns =
    [
        ("best_known", "Record"),
        ("published_mean", "Published mean"),
    ];

    private bool IsPerStudent => suite == "toronto";

    private bool CountsUnplaced => suite == "lewis";

    public void Print(ILookup<string, Outcome> ours, ILookup<string, Outcome>? peer)
    {
        var columns = ReferenceColumns.Where(column => references.Any(row => row[column.Column] != "")).ToList();
        var peers = peer is null ? [] : new[] { peer };
        Markdown.Header([
            "Instance",
            "Ours",
            .. peers.Select(_ => "Peer"),
            .. columns.Select(column => column.Title),
            "Million moves/s",
        ]);
        var figures = new List<double?>();
        foreach (var row in references)
        {
            var name = row["instance"];
            figures.Add(Mean(name, ours[name]));
            Markdown.Row([
                name,
                Cell(figures[^1]),
                .. peers.Select(outcomes => Cell(Mean(name, outcomes[name]))),
                .. columns.Select(column => Number(row[column.Column]) is { } value ? Cell(value) : row[column.Column]),
                $"{ours[name].Average(outcome => outcome.MovesPerSecond) / 1e6:0.0#}",
            ]);
        }

        Console.WriteLine();
        Console.WriteLine(
            figures.Contains(null)
                ? $"Incomplete: {figures.Count(figure => figure is null)} of {figures.Count}."
                : $"Sum {Cell(figures.Sum())}."
                    + string.Concat(columns.Select(column => Against(figures, column.Column, column.Title)))
        );
    }

    private static double? Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>The mean of the ratios, or the references' sum where one of them is 0.</summary>
    private string Against(List<double?> figures, string column, string title)
    {
        var plural = $"{title.ToLowerInvariant()}s";
        var values = references.Select(row => Number(row[column]) ?? 0).ToList();
        return values.Contains(0) || values.Count == 0
            ? $" The {plural} sum to {Cell(values.Sum())}."
            : $" On average {Markdown.Excess(figures.Zip(values, (ours, theirs) => ours!.Value / theirs).Average())} against the {plural}.";
    }

    /// <summary>Null unless every run gave a timetable that counts.</summary>
    private double? Mean(string name, IEnumerable<Outcome> outcomes)
    {
        var scores = outcomes.Select(outcome => outcome.Score).ToList();
        if (!scores.All(score => score is { Hard: 0 } && (CountsUnplaced || score.Feasible)))
        {
            return null;
        }

        var students = IsPerStudent ? BenchmarkData.Read(BenchmarkData.PathOf(suite, name)).Problem.Students.Length : 1;
        return scores.Average(score => CountsUnplaced ? score!.Unplaced : score!.Soft) / students;
    }

    private string Cell(double? figure) =>
        figure is null ? "incomplete"
        : IsPerStudent ? $"{figure:F3}"
        : $"{figure:0.#}";
}
