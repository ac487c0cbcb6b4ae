namespace Timetabling.Benchmarks;

internal static class Markdown
{
    /// <summary>Starts a table whose columns, after the first, are figures.</summary>
    public static void Header(params IReadOnlyList<string> names)
    {
        Console.WriteLine();
        Row(names);
        Row(["---", .. names.Skip(1).Select(_ => "---:")]);
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Excess(double ratio) => $"{100 * (ratio - 1):+0.0;-0.0;0.0}%";
}
