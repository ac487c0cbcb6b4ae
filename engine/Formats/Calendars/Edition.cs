using System.Security.Cryptography;
using System.Text;
using Timetabling.Model;

namespace Timetabling.Formats.Calendars;

/// <summary>What makes a calendar program take a file's entries for newer versions of those that it has.</summary>
/// <param name="Month">Tells one session or term from the next, in which the same codes come again.</param>
/// <param name="Sequence">Greater in every later file (RFC 5545, 3.8.7.4).</param>
internal sealed record Edition(string EventNoun, DateOnly Month, int Sequence, DateTime WrittenUtc)
{
    // Nothing need be stored if the sequence is the time of writing. It counts quarter seconds, which is less than the
    // command takes to run, and fits the 31 bits allowed until 2043. After that, programs go by DTSTAMP.
    private const int StepsInASecond = 4;

    // How far from its first month a session or term is looked for in an earlier calendar.
    private const int MostMonthsMoved = 12;

    private static readonly DateTime Epoch = new(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>For a calendar that is about to be written to a path.</summary>
    public static Edition Of(Problem problem, string path, WriteOptions options)
    {
        var (first, last) = ProblemFiles.Of(problem).CalendarDates(options);
        var now = DateTime.UtcNow;
        var steps = (long)((now - Epoch).TotalSeconds * StepsInASecond) + options.EarlierTimetables;
        var earlier = EarlierCalendar.Read(options.Replaces ?? path);
        var sequence = (int)Math.Min(Math.Max(steps, (earlier?.Sequence ?? 0) + 1L), int.MaxValue);
        var edition = new Edition(problem.EventNoun, options.CalendarMonth ?? first, sequence, now);
        return earlier is not null && (options.Replaces is not null || earlier.IsOfAbout(first, last))
            ? edition.WithMonthOf(earlier, problem)
            : edition;
    }

    /// <summary>It stays the same when the event moves. People hold these, so how it is made must never change.</summary>
    public string UidOf(string id) =>
        new Guid(SHA256.HashData(Encoding.UTF8.GetBytes($"{EventNoun} {Month:yyyy-MM} {id}")).AsSpan(0, 16)).ToString();

    /// <summary>A UID does not show its month, so the nearby ones are tried.</summary>
    private Edition WithMonthOf(EarlierCalendar earlier, Problem problem) =>
        Enumerable
            .Range(-MostMonthsMoved, (2 * MostMonthsMoved) + 1)
            .OrderBy(Math.Abs)
            .Select(months => this with { Month = Month.AddMonths(months) })
            .FirstOrDefault(edition => problem.Events.Any(e => earlier.Uids.Contains(edition.UidOf(e.Id))), this);
}
