using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Collects what is wrong or doubtful in an input, so that it can all be reported together.</summary>
internal sealed class Faults(ReadOptions options)
{
    private const int MostExamples = 10;

    private readonly List<string> errors = [];
    private readonly OrderedDictionary<(string Kind, bool IsSerious), Alike> warnings = [];
    private int errorCount;

    public bool Any => errorCount > 0;

    /// <summary>Of those that can be folded.</summary>
    public int WarningCount { get; private set; }

    public void Error(string message)
    {
        errorCount++;
        if (errorCount <= options.MostFaults)
        {
            errors.Add(message);
        }
    }

    /// <summary>Of something that could change the timetable.</summary>
    public void Warn(string message) => Add(new Warning(message, IsSerious: true));

    /// <summary>Of something that could not.</summary>
    public void Note(string message) => Add(new Warning(message, IsSerious: false));

    public void Add(Warning warning) => warnings.TryAdd((warning.Message, warning.IsSerious), new Alike(warning));

    /// <summary>Warnings of one kind are folded into the first, with a count.</summary>
    /// <param name="example">What stands for this one there, such as its row.</param>
    public void Add(Warning warning, string kind, string example)
    {
        WarningCount++;
        if (!warnings.TryGetValue((kind, warning.IsSerious), out var alike))
        {
            warnings.Add((kind, warning.IsSerious), new Alike(warning));
            return;
        }

        alike.More++;
        if (alike.More <= MostExamples)
        {
            alike.Examples.Add(example);
        }
    }

    /// <summary>Gives out the warnings, and throws if there was an error or, when strict, a serious warning.</summary>
    public void Close()
    {
        var folded = warnings.Values.Select(alike => alike.Folded()).ToList();
        warnings.Clear();
        folded.ForEach(warning => options.Warn?.Invoke(warning));
        if (errorCount > options.MostFaults)
        {
            errors.Add($"... and {errorCount - options.MostFaults:N0} more faults.");
        }

        if (Any)
        {
            throw new InputException([.. errors]);
        }

        if (options.IsStrict && folded.FindAll(warning => warning.IsSerious) is { Count: > 0 } serious)
        {
            throw new InputException([.. serious.Select(warning => $"Refused by --strict: {warning.Message}")]);
        }
    }

    /// <summary>The first warning of one kind, with a count and examples of the others.</summary>
    private sealed class Alike(Warning first)
    {
        public int More { get; set; }

        public List<string> Examples { get; } = [];

        public Warning Folded()
        {
            var which = string.Join(", ", Examples) + (More > Examples.Count ? ", ..." : ".");
            return More == 0 ? first : first with { Message = $"{first.Message} Likewise {More:N0} more: {which}" };
        }
    }
}
