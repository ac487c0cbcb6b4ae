using Timetabling.Formats;
using Timetabling.Model;

namespace Timetabling.Tests.Support;

/// <summary>An officer's folder of CSV files. In the text given for a table, " | " divides the rows.</summary>
internal sealed class Tables : IDisposable
{
    private readonly Scratch scratch = new();

    public string Folder => scratch["in"];

    public List<string> Warnings { get; } = [];

    /// <summary>Those of <see cref="Warnings"/> that could change the timetable.</summary>
    public List<string> Serious { get; } = [];

    /// <summary>The rows of the timetable last solved, without the header.</summary>
    public string[][] Result => [.. File.ReadAllLines(this["result.csv"]).Skip(1).Select(line => line.Split(','))];

    /// <summary>A path outside the input folder.</summary>
    public string this[string name] => scratch[name];

    public Tables With(string name, string text)
    {
        scratch.Write(Path.Combine("in", Path.HasExtension(name) ? name : $"{name}.csv"), text.Replace(" | ", "\n") + "\n");
        return this;
    }

    /// <summary>Each entry is a student and their exams, such as "ann A B".</summary>
    public Tables Enrol(params IEnumerable<string> students) =>
        With(
            "enrolments",
            string.Join(
                '\n',
                students
                    .Select(line => line.Split(' '))
                    .SelectMany(words => words[1..].Select(e => $"{words[0]},{e}"))
                    .Prepend("student,exam")
            )
        );

    /// <summary>Periods of 120 minutes on consecutive days from Monday 10 May 2027.</summary>
    public Tables Days(int days, params int[] hours) =>
        With(
            "periods",
            string.Join(
                '\n',
                Enumerable
                    .Range(10, days)
                    .SelectMany(day => hours.Select(hour => $"2027-05-{day},{hour}:00,120"))
                    .Prepend("date,start,minutes")
            )
        );

    /// <summary>The warnings are then those of this reading, and of any timetable that is read with it.</summary>
    public Instance Read(ReadOptions? options = null)
    {
        Warnings.Clear();
        Serious.Clear();
        return Instance.Read(Folder, (options ?? new ReadOptions()) with { Warn = Keep });
    }

    /// <param name="map">Each as --map takes it.</param>
    public Problem Mapped(params string[] map) => Read(new ReadOptions { Map = new NameMap(map.Select(Mapping.Parse)) }).Problem;

    public ImmutableArray<string> Faults(params string[] map) => Assert.Throws<InputException>(() => Mapped(map)).Faults;

    public Tables Without(string name)
    {
        File.Delete(Path.Combine(Folder, $"{name}.csv"));
        return this;
    }

    public Run Solve(params string[] options) =>
        Run.Timetable(["solve", Folder, "--moves", "200000", "--islands", "1", "--json", "-o", this["result.csv"], .. options]);

    public Run Check(params string[] options) => Run.Timetable(["check", Folder, .. options]);

    public void Dispose() => scratch.Dispose();

    private void Keep(Warning warning)
    {
        Warnings.Add(warning.Message);
        Serious.AddRange(warning.IsSerious ? [warning.Message] : []);
    }
}
