using System.Text.RegularExpressions;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Values;

/// <summary>Weekdays and weeks of term, singly, in lists and in ranges. Each gives null for anything else.</summary>
internal static partial class WeekText
{
    private static readonly string[] DayNames = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>From 0 for "Mon", "Monday" or "1".</summary>
    public static int? Day(string text)
    {
        var name = text.TrimEnd('.').ToLowerInvariant();
        var day =
            Numbers.Whole(name) is { } number ? (int)Math.Min(number, 8) - 1
            : name.Length < 2 ? -1
            : Array.FindIndex(DayNames, known =>
                $"{known}s".StartsWith(name, StringComparison.Ordinal) || (known, name) is ("wednesday", "weds")
            );
        return day is >= 0 and < 7 ? day : null;
    }

    /// <summary>"Mon-Wed; Fri".</summary>
    public static ImmutableArray<int>? Days(string text) => Ranges(text, Day);

    /// <summary>"1-7; 9", or "1-7 odd; 8-12". Odd and even reach no further than a semicolon.</summary>
    public static Weeks? WeeksOfTerm(string text)
    {
        if (text.Equals("all", StringComparison.OrdinalIgnoreCase))
        {
            return Weeks.Every;
        }

        var parts = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var weeks = Array.ConvertAll(parts, part => WeeksOfPart(part, isAlone: parts.Length == 1));
        return weeks.Length == 0 || weeks.Any(own => own.Count == 0) ? null : Weeks.Of(weeks.SelectMany(own => own).Distinct());
    }

    /// <summary>None if they cannot be read. In "1-13; odd", a bare odd could narrow the rest or add to it.</summary>
    private static List<int> WeeksOfPart(string text, bool isAlone)
    {
        var words = WeekWords().Replace(text, "").Trim();
        var odd = text.Contains("odd", StringComparison.OrdinalIgnoreCase);
        var even = text.Contains("even", StringComparison.OrdinalIgnoreCase);
        var numbers =
            words.Length == 0 && isAlone && (odd || even)
                ? [.. Weeks.Every.Numbers]
                : Ranges(words, week => Numbers.Whole(week) is >= 1 and <= Weeks.Last and var own ? (int?)own : null);
        return numbers is not { } all || (odd && even) ? [] : [.. all.Where(week => week % 2 == 0 ? !odd : !even)];
    }

    private static ImmutableArray<int>? Ranges(string text, Func<string, int?> parse)
    {
        var all = new SortedSet<int>();
        foreach (var part in Dash().Replace(text, "-").Split([';', ',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var ends = Array.ConvertAll(part.Split('-'), end => parse(end));
            if (ends.Length > 2 || ends[0] is not { } first || ends[^1] is not { } last || last < first)
            {
                return null;
            }

            all.UnionWith(Enumerable.Range(first, last - first + 1));
        }

        return all.Count == 0 ? null : [.. all];
    }

    [GeneratedRegex(@" *([-–—]|\bto\b|\.\.) *", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();

    [GeneratedRegex(@"\b(weeks?|wks?|w(?=[0-9])|odd|even)", RegexOptions.IgnoreCase)]
    private static partial Regex WeekWords();
}
