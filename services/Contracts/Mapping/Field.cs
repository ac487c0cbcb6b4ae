using System.Globalization;
using Timetabling.Model;

namespace Timetabling.Contracts.Mapping;

/// <summary>A place in a message, and the checks on what is found there.</summary>
internal readonly record struct Field(string Path)
{
    public const string DateFormat = "yyyy-MM-dd";

    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss"];

    public Field this[string name] => new($"{Path}.{name}");

    public Field this[int index] => new($"{Path}[{index}]");

    public FieldException Fault(string fault) => new(Path, fault);

    public int Within(int value, int least, int most = int.MaxValue) =>
        value >= least && value <= most
            ? value
            : throw Fault(
                $"{value} is out of range. Give {(most == int.MaxValue ? $"{least} or more" : $"from {least} to {most:N0}")}."
            );

    public int? Optional(bool isSet, int value, int most) => isSet ? Within(value, 0, most) : null;

    public T Known<T>(T value)
        where T : struct, Enum => Enum.IsDefined(value) ? value : throw Fault($"{value} is not a value that this server knows.");

    public DateOnly Date(string text) =>
        DateOnly.TryParseExact(text, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw Fault($"{Phrases.Quote(text)} is not a date. Write it as 2027-05-10.");

    public TimeOnly Time(string text) =>
        TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw Fault($"{Phrases.Quote(text)} is not a time of day. Write it as 09:00.");

    /// <summary>Reads each item of a list, having checked its length.</summary>
    public ImmutableArray<TResult> Each<T, TResult>(IReadOnlyList<T> items, int most, Func<T, Field, TResult> read, int least = 0)
    {
        if (items.Count > most)
        {
            throw Fault($"there are more than the limit of {most:N0}. Split the problem up.");
        }

        if (items.Count < least)
        {
            throw Fault($"there are {items.Count}. Give at least {least}.");
        }

        var list = this;
        return [.. items.Select((item, i) => read(item, list[i]))];
    }

    /// <summary>Checks each number of a list. Lists may have millions, so only a faulty one's place is spelt out.</summary>
    public IReadOnlyList<int> AllWithin(IReadOnlyList<int> values, int least, int most)
    {
        for (var i = 0; i < values.Count; i++)
        {
            if (values[i] < least || values[i] > most)
            {
                this[i].Within(values[i], least, most);
            }
        }

        return values;
    }

    /// <summary>Positions in a problem's periods, each once.</summary>
    public ImmutableArray<int> Periods(IReadOnlyList<int> positions, Problem problem) =>
        [.. AllWithin(positions, 0, problem.Periods.Length - 1).Distinct()];
}
