using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Whatever is added to a sound input, and wherever, some message tells of it.</summary>
public sealed class StrayPropertyTests
{
    private const int Rounds = 40;

    [Theory]
    [MemberData(nameof(Given.Seeds), 8, MemberType = typeof(Given))]
    public void A_stray_column_row_or_file_is_always_reported(int seed)
    {
        var random = new Random(seed);
        for (var round = 0; round < Rounds; round++)
        {
            using var scratch = new Scratch();
            var tables = Directory
                .GetFiles(Given.Example(seed % 2 == 0 ? "exams" : "courses"))
                .Order()
                .ToDictionary(
                    file => Path.GetFileNameWithoutExtension(file),
                    file => File.ReadAllLines(file).Select(line => line.Split(',')).ToList()
                );
            tables["weights"] =
            [
                ["name", "value"],
                [seed % 2 == 0 ? "split" : "single", "2"],
            ];
            var (name, rows) = tables.ElementAt(random.Next(tables.Count));
            var isWorkbook = random.Next(4) == 0;
            var signs = random.Next(3) switch
            {
                0 => AddColumn(rows, random),
                1 => AddRow(rows, random),
                _ => AddTable(tables, name, random),
            };

            var told = Messages(Write(scratch, tables, isWorkbook));

            Assert.True(
                told.Exists(message => signs.Any(message.Contains)),
                $"Round {round}, {name}: no {signs[0]} in {string.Join('\n', told)}"
            );
        }
    }

    /// <returns>What a message about it would have in it.</returns>
    private static string[] AddColumn(List<string[]> rows, Random random)
    {
        var (header, value) = (
            Any(random, "Colour", "Nickname", "Extra help", "x", "", "Remarks 2", "Статус"),
            Any(random, "blue", "1", "x", "")
        );
        value = header == "" ? "stray" : value;
        var (at, filled) = (random.Next(rows[0].Length + 1), random.Next(1, rows.Count));
        var isEverywhere = random.Next(2) == 0;
        for (var row = 0; row < rows.Count; row++)
        {
            rows[row] =
            [
                .. rows[row][..at],
                row == 0 ? header
                : isEverywhere || row == filled ? value
                : "",
                .. rows[row][at..],
            ];
        }

        return [header == "" ? $"#{at + 1}" : $"\"{header}\""];
    }

    private static string[] AddRow(List<string[]> rows, Random random)
    {
        var at = random.Next(rows.Count + 1);
        var blank = Enumerable.Repeat("", rows[0].Length - 1);
        var kind = random.Next(at == 0 ? 2 : 4);
        rows.Insert(
            at,
            kind switch
            {
                0 => ["Checked by the registry", .. blank],
                1 => ["Total", .. blank],
                2 => rows[0],
                _ => rows[random.Next(1, rows.Count)],
            }
        );
        return kind == 3 ? ["1 duplicate row"] : [$"row {at + 1}:", $"row {at + 1},", $"(row {at + 1})"];
    }

    private static string[] AddTable(Dictionary<string, List<string[]>> tables, string like, Random random)
    {
        var name = Any(
            random,
            "porters",
            "Sheet9",
            $"{like} old",
            $"{like}-extra",
            $"{like} 2",
            $"{like} 2026",
            "timetable",
            "map"
        );
        tables[name] =
            random.Next(2) == 0
                ? tables[like]
                :
                [
                    ["this", "that"],
                    ["1", "2"],
                ];
        return [name];
    }

    private static string Any(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Write(Scratch scratch, Dictionary<string, List<string[]>> tables, bool isWorkbook)
    {
        if (isWorkbook)
        {
            return WorkbookFiles.Ods(scratch["in.ods"], tables.Select(table => (table.Key, table.Value)));
        }

        foreach (var (name, rows) in tables)
        {
            scratch.Write($"{name}.csv", string.Concat(rows.Select(row => $"{string.Join(',', row)}\n")));
        }

        return scratch.Folder;
    }

    private static List<string> Messages(string path)
    {
        var messages = new List<string>();
        try
        {
            Instance.Read(path, new ReadOptions { Warn = warning => messages.Add(warning.Message) });
        }
        catch (InputException e)
        {
            messages.AddRange(e.Faults);
        }

        return messages;
    }
}
