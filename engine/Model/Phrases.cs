using Timetabling.Model.Rules;

namespace Timetabling.Model;

/// <summary>Wording shared by every message to users.</summary>
internal static class Phrases
{
    /// <summary>How many students or rules are named in a sentence before the rest are left out, to keep it readable.</summary>
    private const int MostNamed = 8;

    /// <summary>How many characters of a user's value are quoted.</summary>
    private const int LongestQuote = 40;

    /// <summary>"1 exam", "1,200 exams".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>"A, B and C", or "A, B and 5 more".</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        var all = items.ToList();
        List<string> shown = all.Count > most ? [.. all.Take(most), $"{all.Count - most:N0} more"] : all;
        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    /// <summary>A user's value in quotes, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> value) =>
        value.Length > LongestQuote ? $"\"{Cut(value, LongestQuote)}...\"" : $"\"{value}\"";

    /// <summary>The start of a text, up to a length. A surrogate pair, such as an emoji, is never halved.</summary>
    public static ReadOnlySpan<char> Cut(ReadOnlySpan<char> text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    /// <summary>"Mon 09:00 in A + B".</summary>
    public static string NamePlace(this Problem problem, Placement? at) =>
        at is null
            ? "unplaced"
            : problem.PeriodName(at.Period)
                + (at.Rooms.IsEmpty ? "" : $" in {problem.NameRooms(at)}")
                + (at.Teachers.IsEmpty ? "" : $" with {problem.NameTeachers(at.Teachers)}");

    /// <summary>"week 3", "weeks 1-7; 9", "odd weeks".</summary>
    public static string NameWeeks(Weeks weeks)
    {
        var numbers = weeks.Numbers.ToList();
        var steps = numbers.Zip(numbers.Skip(1), (week, next) => next - week);
        var alternates = weeks.IsOpenEnded && numbers[0] <= 2 && steps.All(step => step == 2);
        return alternates ? $"{(numbers[0] == 1 ? "odd" : "even")} weeks" : $"week{(numbers.Count == 1 ? "" : "s")} {weeks}";
    }

    /// <summary>"09:30", from the minutes after midnight.</summary>
    public static string NameTime(int minute) => $"{minute / 60:00}:{minute % 60:00}";

    public static string NameTeachers(this Problem problem, IEnumerable<int> teachers) =>
        List(teachers.Select(teacher => problem.AllTeachers[teacher].Id));

    public static string NameRooms(this Problem problem, Placement at) =>
        string.Join(" + ", at.Rooms.Select(seating => problem.Rooms[seating.Room].Id).Distinct());

    /// <summary>"student A", "students A and B".</summary>
    public static string NameStudents(this Problem problem, params IReadOnlyCollection<int> students)
    {
        var noun = students.All(student => problem.HeadCount(student) == 1) ? "student" : "group";
        var ids = List(students.Select(student => problem.Students[student]), MostNamed);
        return $"{noun}{(students.Count == 1 ? "" : "s")} {ids}";
    }

    /// <summary>"exam A", "exams A and B".</summary>
    public static string NameEvents(this Problem problem, params IReadOnlyCollection<int> events) =>
        $"{problem.EventNoun}{(events.Count == 1 ? "" : "s")} {List(events.Select(e => problem.Events[e].Id))}";

    /// <summary>" (rules.csv, row 2; rules.csv, row 5)", or nothing if the rules were not read from anywhere.</summary>
    public static string Cite(IEnumerable<ProblemRule> rules)
    {
        var sources = rules.Select(rule => rule.Source).Where(source => source != "").Distinct().Take(MostNamed).ToList();
        return sources.Count == 0 ? "" : $" ({string.Join("; ", sources)})";
    }
}
