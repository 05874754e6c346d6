package org.shearsweep.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shearsweep.engine.Sieve;

class SieveReaderTest {
  private static Sieve read(String text) throws IOException {
    return SieveReader.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "size,passing\n0.25,0\n0.5,40.5\n1,100\n",
        "0.25,0\n0.5,40.5\n1,100",
        "Sieve size,Mass in sieve (g),Percent passing\n1,120,100\n0.5,110,40.5\n0.25,90,0\n",
        "Size in mm,Mass passing (g),Passing by mass (%)\n1,20,100\n0.5,8.1,40.5\n0.25,0,0\n",
        "size,cumulative retained\n1,0\n0.5,59.5\n0.25,100\n",
        "Sieve Opening (mm),Mass Retained (g)\n2,\n1,0\n0.5,119\n0.25,81\nPan,0\n,200\n",
        "Sieve no.,Opening (mm),Sieve mass (g),Sieve + soil retained (g),Soil retained (g)\n18,1,400,400,0\n35,0.5,390,509,119\n60,0.25,380,461,81\nPan,-,300,300,0\nTotal,,,,200\n",
        "Size (um),Cumulative mass retained (g)\n1000,0\n500,119\n250,200\nTotal,200\n",
        "phi,weight (g)\n0,0\n1,119\n2,81\npan,0\n",
        "Size (mm);% retained\n1;0\n0,5;59,5\n0,25;40,5\n",
        "Size (φ),Cumulative % coarser\n-1,0\n0,0\n1,59.5\n2,100\n",
        "Sieve No.,Percent finer\n18,100\n35,40.5\n60,0\n",
        "US mesh,% retained\n18,0\n35,59.5\n60,40.5\nPan,0\n",
        "Sieve size,% passing\n1 1/2\",100\n¾ in.,100\n3/8,100\n# 18,100\nNo. 35,40.5\n60,0\n-#200,0\n",
        "Sieve,% passing\n1.00 mm (No.18),100\nNo. 35 (500 µm),40.5\n0.25mm,0\n",
        "#18,100\n#35,40.5\n#60,0\n",
        "size,passing\n1,1.002\n0.5,0.405\n0.25,0\n",
        "Size (mm),Mass retained (g)\n1,0\n0.5,2.975\n0.25,2.025\nPan,0\n",
        "Sieve,Mass retained (kg)\n#18,0\n#35,2.975\n#60,2.025\nPan,0\n",
        "Size (mm);Passing\n4;100\n2,000;100\n1,000;100\n0,500;40,5\n0,250;0\n",
        "Size (mm),Mass retained (g),Min. % passing\n1,0,100\n0.5,119,10\n0.25,81,2\nPan,0,\n",
        "Size (mm),Passing,Spec % passing\n1,100,100\n0.5,40.5,10\n0.25,0,2\n",
        "Size (mm),Specimen % passing,Lower limit % passing,Upper limit % passing\n1,100,90,100\n0.5,40.5,10,60\n0.25,0,0,5\n",
        "Sieve no.,Size (mm),Target % passing\n18,1,100\n35,0.5,40.5\n60,0.25,0\n",
        "Size (mm),Tare (g),Gross (g),Mass (g)\n1,400,400,0\n0.5,390,509,119\n0.25,380,461,81\nPan,300,300,0\n",
        "Size (mm),Tare (g),Net mass (g)\n1,400,0\n0.5,390,119\n0.25,380,81\nPan,300,0\n",
        "Size (mm),Fraction retained\n1,0\n0.5,0.60095\n0.25,0.40905\nPan,0\n",
        "Size (mm),Mass retained (g)\n1,0\n0.5,119\n0.25,81\nPan,0\nLoss,1.5\nLoss (%),0.7\n",
        "Sample,2026\nWet sample mass (g),230\nTotal dry mass (g),201.5\nSize (mm),Mass retained (g)\n1,0\n0.5,119\n0.25,81\nPan,0\n",
        "Size (mm),Mass retained\n0.25,81\n0.5,119\n1,0\nPan,0\n",
        "Size,Mass retained\nPan,0\n0.25,81\n0.5,119\n1,0\n",
        "Size,Mass retained\n0,0\n0.25,81\n0.5,119\n1,0\n",
        "Sieve,Mass retained\n#35,119\n#18,0\n#60,81\nPan,0\n",
        "Sieve (No. or in.),Mass retained (g)\n3/8,0\n18,0\n35,119\n60,81\nPan,0\n",
        "Sieve size (inch or No.),Percent retained\n3/8,0\n18,0\n35,59.5\n60,40.5\nPan,0\n",
        "Tyler screens\nMesh size (mm),Mass retained\n1,0\n0.5,119\n0.25,81\nPan,0\n",
        "Wire diameter (mm),Nominal opening (mm),% passing\n0.56,1,100\n0.315,0.5,40.5\n0.16,0.25,0\n",
        "Sieve no.,Wire dia. (mm),% passing\n18,0.56,100\n35,0.315,40.5\n60,0.16,0\n",
        "Class centre (mm),Sieve size,Mass retained\n1.4,1,0\n0.75,0.5,119\n0.375,0.25,81\n,pan,0\n",
        "Location,Midland quarry\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Median size,0.5\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Median size,0.56 mm\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Median size: 0.56 mm\n\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "# mean grain size 0.56 mm\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Average grain size distribution\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Average grain size distribution,\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Mean mesh size (mm),% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Sieve no.,Wire diameter of sieve (mm),% passing\n18,0.56,100\n35,0.315,40.5\n60,0.16,0\n",
        "Sieve no.,Diameter of wire mesh (mm),% passing\n18,0.56,100\n35,0.315,40.5\n60,0.16,0\n",
        "Opening,Wire cloth thickness (mm),% passing\n1,0.56,100\n0.5,0.315,40.5\n0.25,0.16,0\n",
        "Mean of three tests\nmm passing\n1 100\n0.5 40.5\n0.25 0\n",
        "# mean values, sieved dry\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Particle sizes (mean of three tests)\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Sampling point: centre of pit\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Median grain size (mm),,0.56\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Test Center,Lab B,2024\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Test centre,Leeds\n,\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Test Center,\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Test Center\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Midpoints (mm),Wire cloth opening (mm),% passing\n1.4,1,100\n0.75,0.5,40.5\n0.375,0.25,0\n",
        "Mean of three tests\nmm,% passing\n1,100\n0.5,40.5\n0.25,0\n",
        "Mid-point (um),Sieve no.,Mass retained\n1500,18,0\n750,35,119\n375,60,81\n,pan,0\n",
        "Mean size (mm),Size (mm),Mass retained\n1.5,1,0\n0.75,0.5,119\n0.375,0.25,81\n,pan,0\n",
        "Mean size,Size,Mass retained\nmm,mm,g\n1.4,1,0\n0.75,0.5,119\n0.375,0.25,81\n,pan,0\n",
        "Opening (mm),Opening (in),Frame (mm),% passing\n1,0.039,200,100\n0.5,0.02,200,40.5\n0.25,0.0098,200,0\n",
        "Size (µm),% Volume Under\n250,0\n500,40.5\n1000,100\n",
        "1 100\n0.5 40.5\n0.25 0\n",
        "\ufeffSieve size (mm);Percent passing (%)\r\n1;100\r\n0,5;40,5\r\n0,25;0\r\n;\r\n",
        "Sieve analysis, percent passing\nSample 7,2026\n\nSieve No.,Opening (µm),Mass retained (g),% retained,% finer\n10,2000,0,0,100\n18,1000,0,0,100\n35,500,119,59.5,40.5\n60,250,81,40.5,0\n200,75,0,0,0\nPan,,0,0,0\nTotal,,200,100,\n",
        "Sieve\tPassing\n1 mm\t100%\n710 um\t\n500 µm\t40.5 %\n250 microns\t0%\n<250\t0\nD50\t0.56\n",
        "% passing,d [mm]\n\"1\",\"1\"\n\"0,405\",\"0,5\"\n0,\"0,25\"\n0,0\n",
        "Korngröße;Siebdurchgang\nmm;%\n1,00;100,2\n0,50;40,5\n0,25;-0,1\n"
      })
  void everyWayOfSavingItIsTheSameCurve(String text) throws IOException {
    Sieve sieve = read(text);
    assertThat(sieve.sizes()).containsExactly(0.25, 0.5, 1);
    assertThat(sieve.passing()).containsExactly(0, 0.405, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "size,passing/1,100/0.5,40/0.25,45|line 3: the sieve curve is not monotonic",
        "size,passing/1,100/1,90/0.5,0|stands on line 2 too",
        "size,passing/1,100/0,5,40/0,25,0|line 3: more cells than the header",
        "size,passing/1,140/0.5,0|from 0 to 100",
        "size,passing/1,100/0.5,n.a./0.25,0|line 3: percent passing is",
        "size,passing/1,100/half,40/0.25,0|line 3: the size is",
        "size,A % passing,B % passing/1,100,100/0.5,0,0|several columns",
        "size,passing/,100/0.5,97/0.3,0|line 2: the size is",
        "Size (mm),Mass passing (g)/0.6,97/0.5,60/0.3,1|no sieve curve found",
        "P (%),D (mm)/100,0.6/60,0.5/2,0.3|no sieve curve found",
        "Mean size (mm),Mass retained/1.5,0/0.75,119/0.375,81/pan,0|be openings, not mid-points",
        "Dmean (mm),% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "d_mean (mm),% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "MeanSize (mm),% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Ave. size (mm),% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Class centre,Amount/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Midpoint,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Mid-point/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Mean particle size,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Average particle size,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Bin centre,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Geometric mean,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Mean size (1),,Remarks/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Class centre,/mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Mean size,//mm,% passing/1.5,100/0.75,40.5/0.375,0|be openings, not mid-points",
        "Record,Volume weighted mean,Volume between sizes (um),,/,,250,500,1000/a,480,40,60,|Sizes must go down a column",
        "size,passing/1,100|at least two sieves"
      })
  void whatIsWrongIsNamed(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(PackingFormatException.class)
        .hasMessageContaining(cause);
  }

  private static SieveSheet examine(String lines, String... columns) throws IOException {
    return SieveReader.examine(new ByteArrayInputStream(lines.getBytes(UTF_8)), List.of(columns));
  }

  @Test
  void aTieIsRefusedUntilTheColumnsAreNamed() throws IOException {
    String sheet = "Upper size (mm),Lower size (mm),% retained\n2,1,0\n1,0.5,60\n0.5,0.25,40\n";

    assertThatThrownBy(() -> examine(sheet))
        .hasMessageContaining("'Upper size (mm)' and 'Lower size (mm)' give different sizes")
        .hasMessageContaining("FILE | HEADING | HEADING");
    assertThat(examine(sheet, "lower size (mm)", "% retained").sizes())
        .containsExactly(0.25, 0.5, 1);
  }

  @Test
  void aNamedColumnMayBeGivenItsMeaning() throws IOException {
    String sheet = "Maille;A;B\n1000;100;100\n500;70;40\n250;0;0\n";

    SieveSheet read = examine(sheet, "Maille as size (um)", "B as percent passing");

    assertThat(read.sizes()).containsExactly(0.25, 0.5, 1);
    assertThat(read.finer()).containsExactly(0, 0.4, 1);
    assertThatThrownBy(() -> examine(sheet, "Maille", "B")).hasMessageContaining("HEADING as");
    assertThatThrownBy(() -> examine("1,100\n0.5,0\n", "size", "passing"))
        .hasMessageContaining("no sieve curve found under the headings [size, passing]");
  }

  @Test
  void anAgsFileGivesTheGradingOfItsOneSpecimen() throws IOException {
    String file =
        """
        "GROUP","ABBR"
        "HEADING","ABBR_HDNG","Sieve size","Percent passing"
        "DATA","X","9","9"

        "GROUP","GRAT"
        "HEADING","LOCA_ID","SAMP_TOP","GRAT_SIZE","GRAT_PERP"
        "UNIT","","m","mm","%%"
        "TYPE","ID","2DP","3SF","0DP"
        "DATA","BH1","2.50","0.250","0"
        "DATA","BH1","2.50","0.500","40"
        "DATA","%s","2.50","1.00","100"

        "GROUP","LNMC"
        "HEADING","LOCA_ID","SAMP_TOP","SPEC_DPTH","LNMC_MC"
        "DATA","BH1","0.70","0.70","45"
        """;

    SieveSheet sheet = examine(file.formatted("BH1"));

    assertThat(sheet.sizes()).containsExactly(0.25, 0.5, 1);
    assertThat(sheet.finer()).containsExactly(0, 0.4, 1);
    assertThat(sheet.hasUnit()).isTrue();
    assertThatThrownBy(() -> examine(file.formatted("BH2")))
        .hasMessageContaining("several specimens, 'BH1 2.50', 'BH2 2.50'");
  }

  @Test
  void aWorkbookIsToldToBeSavedAsCsv() throws IOException {
    ByteArrayOutputStream workbook = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(workbook)) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
    }

    assertThatThrownBy(() -> SieveReader.read(new ByteArrayInputStream(workbook.toByteArray())))
        .hasMessageContaining("save a workbook's sheet as CSV");
  }

  @Test
  void namesAreTheOpeningsOfAstmE11() throws IOException {
    assertThat(
            examine(
                    "Sieve,Percent passing\n1½\",100\n1 in,99\n3/4 in,98\n\"3/8\"\"\",97\n#4,96\n#10,61\n#20,14\n#40,1\n")
                .sizes())
        .containsExactly(0.425, 0.85, 2, 4.75, 9.5, 19, 25, 37.5);
    assertThat(examine("Sieve No.,Percent finer\n10,100\n20,88\n40,35\n60,6\n100,0\n").sizes())
        .containsExactly(0.15, 0.25, 0.425, 0.85, 2);
    assertThat(
            examine(
                    "Sieve,Percent passing\n2.36 mm (No.8),100\n1.18 mm (No.16),81\n0.60 mm (No.30),33\n0.30 mm (No.50),0\n")
                .sizes())
        .containsExactly(0.3, 0.6, 1.18, 2.36);
  }

  @Test
  void massesRetainedAreSummedWithThePan() throws IOException {
    assertThat(
            examine(
                    "Sieve Opening (mm),Mass Retained (g)\n2.00,0\n0.850,41.0\n0.425,212.5\n0.250,131.0\n0.150,20.5\nPan,1.5\n")
                .finer())
        .containsExactly(new double[] {0.004, 0.054, 0.376, 0.899, 1}, within(5e-4));
  }

  @Test
  void aSizeOnThePhiScaleIsAPowerOfTwoInMillimetres() throws IOException {
    assertThat(
            examine(
                    "Grain size (phi),Cumulative percent finer\n0.5,100\n1,84\n1.5,47\n2,13\n2.5,0\n")
                .sizes())
        .containsExactly(new double[] {0.1768, 0.25, 0.3536, 0.5, 0.7071}, within(1e-4));
  }

  @Test
  void countsAreConvertedToMass() throws IOException {
    SieveSheet cumulative =
        examine(
            "Diameter (um),Cumulative % finer by number\n150,0\n200,25\n266,64\n355,91\n473,99\n631,100\n");
    SieveSheet counts =
        examine(
            "Sieve (um),Number retained\n631,0\n473,4\n355,32\n266,108\n200,156\n150,100\nPan,0\n");

    assertThat(cumulative.sizePassing(0.5)).isCloseTo(0.322, within(5e-4));
    assertThat(counts.sieve()).usingRecursiveComparison().isEqualTo(cumulative.sieve());
  }

  @Test
  void threeDecimalsAreNoThousandsInMillimetresOrInPercent() throws IOException {
    SieveSheet sheet = examine("Size (mm),Percent passing\n2,100\n1.180,12.125\n1,0\n");

    assertThat(sheet.sizes()).containsExactly(1, 1.18, 2);
    assertThat(sheet.finer()).containsExactly(0, 0.12125, 1);
  }

  @Test
  void theHeadingsThatWereUsedAreKeptAsWritten() throws IOException {
    assertThat(examine("No.,% Finer,Size (mm)\n18,100,1\n35,0,0.5\n").headings())
        .containsExactly("Size (mm)", "% Finer");
    assertThat(examine("1,100\n0.5,0\n").headings()).isEmpty();
  }

  /** These are the counts of {@link #countsAreConvertedToMass}. */
  @ParameterizedTest
  @ValueSource(
      strings = {"No. of particles retained", "No. retained", "# retained", "Grains retained"})
  void aCountIsKnownByItsShortNamesToo(String heading) throws IOException {
    String rows = "\n631,0\n473,4\n355,32\n266,108\n200,156\n150,100\nPan,0\n";

    assertThat(examine("Size (um)," + heading + rows).sizePassing(0.5))
        .isCloseTo(0.322, within(5e-4));
  }

  /** Of 250 g, 50 g were washed out. With those in the pan, 20% pass the finest sieve. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|Loss by washing,50",
        "''|Loss (%),20",
        "''|,,Washed out,50 g",
        "''|Total before washing,250/Total after washing,200",
        "Wash loss: 20%|''",
        "Total dry mass (g),250|''",
        "Total,250|Total,200",
        "Pit,3,Initial weight,,\"250,0\"|''",
        "Sample mass = 250 g|''",
        "Dry mass of sample 250 g|''"
      })
  void finesThatWereWashedOutMustBeInThePan(String above, String below) throws IOException {
    String table = "Size (mm),Mass retained (g)/1,0/0.5,119/0.25,81/Pan,";

    assertThatThrownBy(() -> read((above + "/" + table + "0/" + below).replace('/', '\n')))
        .hasMessageContaining("250.00")
        .hasMessageContaining("add any fines that were washed out to the pan");
    assertThat(read((table + "50").replace('/', '\n')).passing()).containsExactly(0.2, 0.524, 1);
  }

  @Test
  void withATotalAndNoPanALossIsAmongTheFines() throws IOException {
    assertThat(
            read("size (mm),mass retained\n1,0\n0.5,119\n0.25,81\nloss,50\ntotal,250\n").passing())
        .containsExactly(0.2, 0.524, 1);
  }

  /** Each sheet is refused with some advice. Changed as that says, it is the usual curve. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "size (mm),% retained/1,0/0.5,59.5/0.25,100|'cumulative percent retained'|% retained|cumulative percent retained",
        "size (mm),mass retained/1,0/0.5,119/0.25,81|a row 'pan'|81|81/pan,0",
        "size (mm),mass (g)/1,0/0.5,119/0.25,81|if the masses are those retained|81|81/pan,0",
        "size (mm),mass retained/1,0/0.5,119/0.25,81/pan,0/total,250|or remove the total|/total,250|``",
        "sieve,mass retained/18,0/35,119/60,81/pan,0|head their column 'sieve no.'|sieve|sieve no.",
        "sieve,passing/18,100/35,40.5/60,0|the heading 'sieve no.' or 'phi'|sieve|sieve no.",
        "size,passing/-1,100/0,40.5/1,0|head their column 'phi'|size|phi",
        "sieve,passing/No. 18,100/0.5,40.5/No. 60,0|with a unit, such as 0.5 mm|/0.5|/0.5 mm",
        "Tyler mesh,passing/16,100/32,40.5/60,0|add a column 'size (mm)'|passing/16,100/32,40.5/60,0|passing,size (mm)/16,100,1/32,40.5,0.5/60,0,0.25",
        "size (mm),cumulative %/1,100/0.5,40.5/0.25,0|must say what the amounts are|cumulative %|percent passing",
        "Sizes by number/size,passing/1,100/0.5,40.5/0.25,0|or remove that line|Sizes by number/|``",
        "sieve,mass retained/#18,0/#35,\"1,190\"/#60,810/pan,0|line 3: the amount is '1,190', which could mean 1190 or 1.190|\"1,190\"|1190",
        "size (mm);mass retained/4;0/2;1.190/1;810/pan;0|remove the thousands separators|1.190|1190",
        "size (um);mass retained/1.000;0/500;119/250;81/pan;0|line 2: the size is '1.000'|1.000|1000",
        "size (mm);mass retained/4;0/2;119,000/1;81/pan;0|as in 119,0000|119,000|119,0000",
        "size (mm),pit 3,min % passing/1,100,100/0.5,40.5,10/0.25,0,2|'min % passing' looks like a specification|pit 3|percent passing",
        "size (mm),empty weight,final weight/1,400,400/0.5,390,509/0.25,380,461/pan,300,300|'final weight' may include the sieve's own mass|final weight/1,400,400/0.5,390,509/0.25,380,461/pan,300,300|mass retained/1,400,0/0.5,390,119/0.25,380,81/pan,300,0",
        "size (mm),sieve mass,mass (g)/1,400,0/0.5,390,119/0.25,380,81/pan,300,0|in a column 'mass retained'|mass (g)|mass retained",
        "size (mm),mass after sieving/1,0/0.5,119/0.25,81/pan,0|in a column 'mass retained'|mass after sieving|mass retained",
        "size (mm),% retained/1,0/0.25,40.5/pan,0/total,100|add up to 40.5 with the pan|/0.25|/0.5,59.5/0.25",
        "size (mm),fraction retained/1,0/0.25,0.405/pan,0|add up to 40.5 with the pan|/0.25|/0.5,0.595/0.25",
        "mesh size,mass retained/250,81/500,119/1000,0/pan,0|the sizes have no unit|mesh size|mesh size (um)",
        "mesh size,% retained/1000,0/500,59.5/250,40.5|the sizes have no unit|mesh size|mesh size (um)",
        "size,mass retained/0.5,0/1.5,119/2.5,81/pan,0|on the phi scale|size|phi",
        "size,mass retained/0,0/1,119/2,81/pan,0|on the phi scale|size|phi",
        "size,% retained/0.5,0/1.5,59.5/2.5,40.5|on the phi scale|size|phi",
        "size (Ø),% retained/2.5,40.5/1.5,59.5/0.5,0|on the phi scale|Ø|phi",
        "Sizes in phi units/size,% retained/2.5,40.5/1.5,59.5/0.5,0|on the phi scale|size,|phi,",
        "Tyler screens/mesh,passing/18,100/35,40.5/60,0|a line above the table says 'Tyler'|Tyler screens/|``",
        "BS sieve no.,passing/16,100/30,40.5/60,0|British sieve numbers|passing/16,100/30,40.5/60,0|passing,size (mm)/16,100,1/30,40.5,0.5/60,0,0.25",
        "sieve (in),mass retained/18,0/35,119/60,81/pan,0|line 3: '35' is out of order after '18'|18,0/35,119/60|No. 18,0/No. 35,119/No. 60",
        "size (mm),mass retained/1,0/500,119/250,81/pan,0|write each size with its unit|500,119/250|500 um,119/250 um",
        "size,mass retained/1,0/0.5,119/,81/pan,0|line 4: the size is|/,81|/0.25,81"
      })
  void whatIsAmbiguousIsRefusedWithAdviceThatWorks(
      String lines, String advice, String from, String to) throws IOException {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'))).hasMessageContaining(advice);
    everyWayOfSavingItIsTheSameCurve(lines.replace(from, to).replace('/', '\n'));
  }
}
