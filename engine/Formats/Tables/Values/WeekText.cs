using System.Text.RegularExpressions;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Values;

/// <summary>Weekdays and weeks of term, singly, in lists and in ranges. Each gives null for anything else.</summary>
internal static partial class WeekText
{
    private static readonly string[] DayNames = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    /// <summary>From 0 for "Mon", "Monday", "M" or "1".</summary>
    public static int? Day(string text) => NamedDay(text) ?? (DayLetters.Parse(text) is [var only] ? only : null);

    /// <summary>"Mon-Wed; Fri", "Sun-Thu" or "MWF", in the order that they are written in.</summary>
    public static ImmutableArray<int>? Days(string text)
    {
        var all = new List<int>();
        foreach (
            var part in Dash().Replace(text, "-").Split([';', ',', ' ', '/', '&', '\n'], StringSplitOptions.RemoveEmptyEntries)
        )
        {
            var days = Array.ConvertAll(part.Split('-'), Day) switch
            {
                [{ } day] => [day],
                [_] => DayLetters.Parse(part),
                [{ } first, { } last] => [.. Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => day % 7)],
                var several => several.Contains(null) ? null : [.. several.OfType<int>()],
            };
            if (days is null)
            {
                return null;
            }

            all.AddRange(days);
        }

        return all.Count == 0 ? null : [.. all.Distinct()];
    }

    /// <summary>Whether each of some weekdays comes after the one before, in a week that starts with the first.</summary>
    public static bool AreInOrder(IReadOnlyList<int> days)
    {
        var fromFirst = days.Select(day => (day - days[0] + 7) % 7).ToList();
        return fromFirst.Zip(fromFirst.Skip(1)).All(pair => pair.First < pair.Second);
    }

    /// <summary>"1-7; 9", or "1-7 odd; 8-12". Odd and even reach no further than a semicolon.</summary>
    public static Weeks? WeeksOfTerm(string text)
    {
        if (text.Equals("all", StringComparison.OrdinalIgnoreCase))
        {
            return Weeks.Every;
        }

        var parts = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var weeks = Array.ConvertAll(parts, part => WeeksOfPart(part, isAlone: parts.Length == 1));
        var isUnreadable = weeks.Length == 0 || weeks.Any(ofPart => ofPart.Count == 0);
        return isUnreadable ? null : Weeks.Of(weeks.SelectMany(ofPart => ofPart).Distinct());
    }

    private static int? NamedDay(string text)
    {
        var name = text.TrimEnd('.').ToLowerInvariant();
        if (Numbers.Whole(name) is { } number)
        {
            return number >= 1 && number <= DayNames.Length ? (int)number - 1 : null;
        }

        if (name.Length < 2)
        {
            return null;
        }

        var day = Array.FindIndex(DayNames, known =>
            $"{known}s".StartsWith(name, StringComparison.Ordinal) || (known, name) is ("wednesday", "weds")
        );
        return day >= 0 ? day : null;
    }

    /// <summary>None if they cannot be read. In "1-13; odd", a bare odd could narrow the rest or add to it.</summary>
    private static List<int> WeeksOfPart(string text, bool isAlone)
    {
        var words = WeekWords().Replace(text, "").Trim();
        var odd = text.Contains("odd", StringComparison.OrdinalIgnoreCase);
        var even = text.Contains("even", StringComparison.OrdinalIgnoreCase);
        var numbers = words.Length == 0 && isAlone && (odd || even) ? [.. Weeks.Every.Numbers] : WeekRanges(words);
        return numbers is not { } all || (odd && even) ? [] : [.. all.Where(week => week % 2 == 0 ? !odd : !even)];
    }

    private static ImmutableArray<int>? WeekRanges(string text)
    {
        var all = new SortedSet<int>();
        foreach (var part in Dash().Replace(text, "-").Split([';', ',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var ends = Array.ConvertAll(part.Split('-'), end =>
                Numbers.Whole(end) is >= 1 and <= Weeks.Last and var week ? (int?)week : null
            );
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
