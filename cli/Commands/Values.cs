using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Timetabling.Model;

namespace Timetabling.Cli.Commands;

/// <summary>
/// Options that several commands share, and those whose values are checked as they are parsed, with a message that says
/// what would be right.
/// </summary>
internal static partial class Values
{
    /// <summary>Beyond any real use, and within the 49 days that the runtime's timers can count.</summary>
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(30);

    public static Option<long?> Seed() => Number("--seed", "Seeds the random choices; by default 1.", 0, long.MaxValue);

    public static Option<bool> Json() =>
        new("--json") { Description = "Print one JSON object and nothing else on standard output." };

    public static Option<string> TablesOutput() =>
        new("--output", "-o")
        {
            Description = "A new folder for CSV files, or a new .xlsx workbook.",
            HelpName = "PATH",
            Required = true,
        };

    public static Option<long?> Number(string name, string description, long least, long most) =>
        Parsed<long?>(name, "N", description, $"a whole number from {least:N0} to {most:N0}", text =>
            long.TryParse(text, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var value)
            && value >= least
            && value <= most
                ? value
                : null
        );

    public static Option<TimeSpan?> Time(string name, string description) =>
        Parsed(name, "TIME", description, "a length of time up to 30 days, such as 500ms, 30s, 2m or 1h30m", ParseTime);

    public static Option<string?> Choice(string name, string description, IReadOnlyList<string> choices) =>
        Choice<string?>(name, description, choices, choice => choice);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice<T?>(name, description, [.. Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant())], choice =>
            Enum.Parse<T>(choice, true)
        );

    /// <param name="parse">Gives null for text that is not a value.</param>
    public static Option<T> Parsed<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} cannot be {Phrases.Quote(result.Tokens[0].Value)}. Give {expected}.");
                }

                return value;
            },
        };

    private static Option<T> Choice<T>(string name, string description, IReadOnlyList<string> choices, Func<string, T> convert)
    {
        var listed = string.Join(", ", choices);
        var option = Parsed(name, "NAME", $"{description} One of: {listed}.", $"one of {listed}", text =>
            choices.Contains(text.ToLowerInvariant()) ? convert(text.ToLowerInvariant()) : default
        );
        option.CompletionSources.Add([.. choices]);
        return option;
    }

    private static TimeSpan? ParseTime(string text)
    {
        var match = TimePattern().Match(text);
        var seconds = match
            .Groups["amount"]
            .Captures.Zip(match.Groups["unit"].Captures)
            .Sum(part =>
                double.Parse(part.First.Value, CultureInfo.InvariantCulture)
                * part.Second.Value.ToLowerInvariant() switch
                {
                    "ms" => 0.001,
                    "m" or "min" => 60,
                    "h" => 3600,
                    _ => 1,
                }
            );
        return seconds > 0 && seconds <= LongestTime.TotalSeconds ? TimeSpan.FromSeconds(seconds) : null;
    }

    [GeneratedRegex(@"^(?:(?<amount>[0-9]+(?:\.[0-9]+)?) ?(?<unit>ms|min|s|m|h|$))+$", RegexOptions.IgnoreCase)]
    private static partial Regex TimePattern();
}
