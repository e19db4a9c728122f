// Written by scripts/local-judge/count-words.ts.

/** The stems of the English words that are most often written in lower case. */
export const COMMON_WORDS: string = `
abandon abil abl abnorm aboard about abov abroad absenc absolut absorb abus academ acceler accept access accid accident
acclaim accommod accompani accomplish accord account accumul accur accuraci accus achiev acid acknowledg acoust acquir
acquisit across act action activ activist actor actress actual acut ad adapt add addict addit address adequ adjust
administ administr admir admiss admit adolesc adopt adult advanc advantag adventur advers advert advic advis advisor
adviz advoc advocaci aesthet affair affect affili afford afraid after aftermath afternoon afterward again against age
agenc agenda agent aggress ago agre agreement agricultur ahead aim air aircraft airport al alarm album alcohol alert
algorithm alien align aliv all alleg alli allianc alloc allow almost alon along alongsid alreadi also altern although
alway am amaz ambit ambiti amend amid among amongst amount an analys analysi analyst analyt analyz ancient and anger
angl angri ani anim anniversari announc annoy anonym anoth answer anticip anxieti anybodi anymor anyon anyth anyway
anywher apart apolog app appar appeal appear appli applic appoint appreci approach appropri approv approxim architect
architectur archiv are area arena argu arguabl argument aris arm armi around arrang array arrest arriv art articl
artifact artifici artist artwork as asid ask aspect aspir assault assembl assert assess asset assign associ assum
assumpt assur at athlet atmospher attach attack attain attend attent attitud attorney attract attribut audienc audio
audit authent autom automat avail averag avoid await awar award away awkward babi back background backlash backup bad
bag balanc ball ballot ban band bank bar bare barrier base basebal basi basic basketbal bass bat batteri battl be beach
bear beat beauti becaus becom bed been befor begin behalf behavior behind belief believ belong belov below benefici
benefit besid best bet better between beyond bias bid big bigger biggest bike bill billion bind biographi biolog bird
birthday bit black blame blast blend bless blind block blog blogger blood blow blue board boast boat bodi boil bold
bomb bond bone bonus book boom boost border bore born borrow boss both bottl bottom bound boundari bowl box boy brain
branch brand brave breach break breakdown breakfast breast breath breed brick bridg brief briefli bright brilliant
bring broad broadcast broader broke broken brother brown brows browser brush brutal budget build bulk bunch burden buri
burn bus but button buy buyer buzz by cabinet calcul call calm camera camp campaign campus can cancel cancer candid
cannot cap capabl capac capit captain captur car carbon card care career cargo carpet carri case cash cast casualti cat
catalog catch categori caught caus caution celebr cell cent center centr central centuri ceremoni certain certif chain
chair chairman challeng champion championship chanc chang channel chao chapter charact character characterist charit
chariti charm chart chase chat cheap cheaper check cheer chemic chest chief child childhood choic choos chronic church
circl circuit circul circumst cite citi citizen civil civilian claim clarifi clash class classic classifi classroom
clean clear clever click climat climb clinic clip clock close closer closest closur cloth cloud club clue coach coalit
coast coat code coffe cognit coin coincid cold collabor collaps colleagu collect colleg coloni color column combat
combin come comedi comfort comic command commemor comment commentari commerci commiss commit committe common communic
communiti compani companion compar comparison compel compens compet competit competitor compil complain complaint
complement complex compli complianc complic compon compos composit compound comprehens compriz comprom comput concentr
concept concern concert conclud conclus concret condemn condit conduct confer confid configur confirm conflict conform
confront confus connect conscious consecut consent consequ conserv consid consider consist consolid constant constitut
consult consum consumpt contact contain contemporari contend content contest context conting continu contract
contractor contrari contrast contribut contributor control controversi conveni convent convers convert convey convict
convinc cook cooki cool cooper coordin cope copi core corner corpor correct correl correspond corrupt cost costum could
council counsel count counter counti countless countri coupl courag cours court courtesi cover coverag crack craft
crash crawl crazi creation creativ creator credibl credit crew cri cricket crime crimin crisi criteria critic cross
crowd crown crucial cruiz crush cue culmin cultiv cultur cup curat curios curious current custodi custom cut cycl dad
damag damn danc danger dare dark data databas date daughter day de deal dealt debat debt debut decad decent decid decis
declar declin decor decreas dedic deduct deep deeper deepli default defeat defenc defend defens defin definit degre
delay deleg deliber delight deliv deliveri demand democraci democrat demograph deni densiti depart departur depend
depict deploy deposit depress depth deputi deriv descend describ descript desert deserv design desir desk desper despit
destin destroy destruct detail detect deterior determin devast develop devic devot diagnos diagnosi diagnost dialogu
dictat did die diet differ differenti difficult difficulti dig digit dimens diminish dinner diplomat direct director
disabl disadvantag disagre disappear disappoint disast disciplin disclos discorag discount discov discoveri discrimin
discuss diseas dismiss disord displac dispos disput disrupt distanc distant distinct distinguish distract distress
distribut district disturb dive divers divid divis divorc do doctor document documentari doe dog dollar domain domest
domin donat done donor door dose dot doubl doubt down download downtown dozen draft drag drama dramat draw drawn dream
dress drew dri drink drive driven driver drop drove drug drum dub due durat dure duti dynam each eager ear earli
earlier earliest earn earth eas easi easier easili east eat echo econom economi edg edit editor editori educ effect
effici effort egg eight eighth either elabor elder elect electr electron element elev elig elimin elit els elsewher
email embark embarrass embodi embrac emerg emiss emot emphas emphasi empir employ employe empow empti en enabl
encompass encorag encount end endeavor endless endors endur enemi energi enforc engag engin enhanc enjoy enorm enough
enrich enrol ensu ensur enter enterpr entertain enthusiasm enthusiast entiti entitl entranc entrepreneur entri environ
environment epic episod equal equat equip equiti equival era error escal escap especi essay essenc essenti estat estim
et etc ethic ethnic evalu even event eventu ever everi everybodi everyday everyon everyth everywher evid evil evolut
evolv exact exagger examin exampl exceed excel except excerpt excess exchang excit exclud exclus execut exerc exhaust
exhibit exist expand expans expect expens experi experienc experiment expert expir explain explan explicit explod
exploit explor explos expos exposur express extend extens extent extern extra extract extraordinari extrem eye fabric
face facil facilit fact factor factori faculti fade fail failur fair faith fake fall fallen fals fame famili familiar
famous fan fantast far farm farmer fascin fashion faster fatal fate father favor favorit fear featur fed feder feed
feedback feel fell fellow felt femal fertil festiv fever few fewer fiction field fierc fifth fight fighter figur file
fill film filmmak final financ financi find fine finest finger fire first fish fit five fix fixtur flag flat flaw fled
flee fleet flew flexibl fli flight float flood floor flourish flow fluid focus folk follow fond food foot footag
footbal for forc foreign forest forev forget forgotten form formal format former formula forth forthcom fortun forum
forward foster fought found foundat four fourth fraction frame framework franchiz free freedom frequenc fresh friend
friendship from front fruit frustrat fuel fulfil full fulli fun function fund fundament funer funni further futur gain
galleri game gang gap garden garner gas gate gather gay gear gender general generat generous genet genius genr gentl
genuin geograph gestur get giant gift gig girl girlfriend give glad glass global globe go goal goe gold golden gonna
good govern governor grab grace grade gradual graduat grand graphic grate grave great greater greatest green grief
ground group grow guarante guard guess guest guid guidanc guidelin guilti guitar gun guy habit had hail hair half hall
hand handl hang happen happi harass hard harder hardest harm harsh hate have hazard he headlin headquart health
healthcar healthi hear heard heart heat heavi heavili hectar height hell help henc her here heritag hero herself hesit
hidden hide high higher highest highlight him himself hint hire his histor histori historian hit hold holder hole
holiday homeless honest honor hope horizon horror hors hospit host hot hotel hour hous household how howev human humbl
humor hundr hunt hurt ice icon idea ideal ident identif identifi if ignor ill illeg illustr imag imageri imagin immedi
immens immers immigr immun impact implement impli implic import impos imposs impress imprison improv in inappropri
inaugur inbox incent incid includ inclus incom incorpor increas incred incur inde independ index indic indigen indoor
industri inequ inevit infant infect inflat influenc influenti infrastructur ingredi inhabit inher inherit initi inject
injur injuri inner innoc innov input inquiri insert insid insight insist inspect inspir instal instanc instant instead
institut instruct instrument insur integr intellectu intellig intend intens intensifi intent interact interest interfer
interior intern internet interpret intervent interview intim into intrigu introduc introduct invas invent invest
investig investor invit involv iron is island isol it item itself jail jet job join joint joke journal journalist
journey joy judg judgment jump junior juri jurisdict just justic justifi keen keep key kick kill kitchen knee knock
know knowledg label labor laboratori lack ladi laid lake land landmark landscap languag larger largest last late later
latest latter laugh launch law lawmak lawsuit lawyer lay layer lead leagu leak lean learn leas least leav lectur leg
legaci legal legend legendari legisl legitim lend length lengthi less lesson letter level leverag liber librari licens
lie life lifestyl lifetim lift light like likelihood limit line lineup link liquid list listen liter literari literatur
littl live load loan lobbi local locat lock log logic logo lone long longer longest longtim look loop loos lose lot
loud love low lower lowest luck lucki lucrat lunch lung luxuri lyric machin mad magazin magic mail main mainstream
maintain mainten major make maker male man manag mani manifest manipul manner manual manufactur map march margin mark
market marri marriag mass massiv master match mate materi mathemat matter maxim may mayb mayor me meal mean meaning
meant measur mechan media medic medicin medium meet member membership memor memori mental mention mentor mere merit
mess messag metal method metric middl midst might migrant migrat mild mile milit militari milk million mind mine miner
minim minist minor minut mirror miss missil mission mistak mitig mix mixtur mobil mode model moder modern modest mom
moment momentum money monitor month monument mood moon moral more morn most mother motion motiv motor mount mountain
mouth move movement much multipl municip murder muscl museum music musician must mutual my myself mysteri name narrat
narrow nation nationwid nativ natur navig near nearbi necessarili neck need negat neglect negoti neighbor neighborhood
neither nervous net network neutral never new newli news newslett newspap next nice nicknam night nine no nobodi nois
nomin nomine none nonprofit nor norm normal north northern nose not notabl note noth notic notif notion notori novel
now nowher nuclear number numer nurs object oblig obscur observ obsess obstacl obvious occas occasion occupi ocean odd
of off offend offens offic offici often oil old older oldest on onc one ongo onli onlin onto open oper opera opinion
oppon opportun oppos opposit opt optim option or oral orbit order ordinari orient origin other otherw our ourselv out
outbreak outcom outdoor outer outfit outlet outlin outlink output outrag outsid outstand over overal overcom overlap
overlook overse oversea overview overwhelm owe own owner ownership oxygen pace pack packag page pain paint painter pair
panel paper parallel paramet parent park part parti partial particip particular partner partnership pass passag passeng
passion password past patch path patient pattern pay peac peak peer pen penalti per perceiv percent percentag percept
perfect perform perhap period perman permiss persist person perspect persuad pet petit phase phenomenon philosoph
philosophi phone photo photograph phrase physic pic pictur piec pilot pin pioneer pitch placement plain plan plane
planet plant plastic plate platform play player playoff plea plead pleas pleasant pleasur pledg plenti plot plus pocket
podcast point polic polici polit politician poll pollut pool poor pop popul popular port portfolio portion portrait
portray pose posit possess possibl post poster potenti pound pour poverti power practic practition praiz prayer preced
precis preciz predecessor predict prefer pregnanc pregnant premier prepar presenc present preserv presid presidenti
press pressur prestigi presum pretti prevail preval prevent previous pride primari primarili prime princip principl
print prior priorit prioriti prison privaci privat privileg prize pro probabl probe problem procedur proceed process
product profess profession professor profil profit profound program programm progress prohibit project promin promiz
promot prompt proof proper properti proport propos prosecut prosecutor prospect prosper protect protein protest
protocol proud prove proven provid provinc provis psychiatr psycholog public publish pull pump punish pure purpos pursu
pursuit push put qualif qualifi qualiti quantiti quarter queen quest question quick quiet quit quot race racial racist
rack radiat radic radio rail railway rain rais ralli random rang rank rape rare rate rather ratio raw reach react
reaction reactiv read reader readi readili real realist realiti realiz realli reason rebel rebuild recal recent recept
recipi recogn recognit recommend reconstruct record recount recov recoveri recreat recruit red reduc reduct refer
referenc refin reflect reform refresh refuge refund refus regain regard regardless region regist regret regul regular
regulatori rehears reign reinforc reject relat relationship relax releas relev reli reliabl relief reliev religi
religion reloc remaind remark remedi rememb remind remot remov render renew renov renown rent repair repeat replac
repli report repres represent reput request rescu research resembl reserv resid residenti resign resili resist resolut
resolv reson resorc resort respect respond respons rest restaur restor restrict result resum retail retir retreat
return reunit reveal revel revenu revers review reviv reviz revolut revolv reward rhythm rich rid ride ridicul right
rigor ring rise risk rival river road robust rock rocket role roll romant roof room root rose roster rotat round rout
routin row ruin rule rumor run rural rush sacrific sad safe safer safeti said sail salari salt same sampl sand sat
satisfact satisfi save say scale scan scandal scare scenario scene schedul scheme scholar scholarship school scienc
scientif scientist scope score scratch scream screen script scrutini sea seal search season seat second secondari
secret secretari section sector secur see seed seek seem segment seiz self sell send senior sens sensat sensit sentenc
separ sequenc seri serious serv servic session set settl settlement seven sever sex sexual shadow shake shall shame
shape share sharp she shed sheer sheet shell shelter shift shine ship shirt shock shoe shoot shop short shortag shorter
shot should shoulder shout show showcas shut sibl sick side sight sign signal signatur signific silenc silli silver
similar simpl simpli simplifi simul simultan sinc sing singer singl sink sister sit site six sixth size sketch skill
skin slave sleep slight slow slowli small smaller smart smile smoke smooth snap so soccer social societi soft softwar
soil solar soldier sole solid solo solut solv some somebodi somehow someon someth sometim somewhat somewher son song
songwrit soon sophist sorri sought soul sound soundtrack sourc south southern space spam span spare spark speak speaker
speci special specialist specif specifi specimen specul speech speed spell spend spin spirit spiritu split spokesman
spokesperson sponsor sport spot spotlight spread spring spur squad squar stabil stabl stadium stage stake stakehold
stanc stand standard star stark stat state statement station statist status stay steadi steal steel stem step stick
still stimul stint stir stock stone stood stop storag store stori storm straight strain strang stranger strateg
strategi stream street strength strengthen stress stretch strict strike string strip strive stroke strong stronger
struck structur struggl stuck student studi studio stuff stun style su subject subscrib subscript subsequ substanc
substanti succeed success successor such sudden suffer suffici suggest suicid suit suitabl sum summar summari summer
sun super superior superv supplement suppli support suppos sure surfac surg surgeri surpris surpriz surround survey
surviv survivor suspect suspend suspens sustain sweep sweet swim swing switch symbol symptom system systemat tabl tackl
tactic tailor take tale talent talk tall tank tap tape target task tast tax taxpay teach teacher team tear tech technic
techniqu technolog teen teenag televis tell temperatur temporari temporarili ten tend tendenc tension tenur term termin
terribl terrifi territori terror terrorist test testimoni text textur than thank that the theater theatric theft their
them theme themselv then theoret theori therapi there therebi therefor these they thick thin thing think third thirti
this thorough those though thousand threat threaten three threw thrill thriller thrive through throughout throw thrown
thus ticket tie tight time tip tire tissu titl to today togeth toler toll tomorrow tone tonn too tool tooth top topic
tortur total touch tough tour tourism tournament toward town toxic toy trace track trade tradit traffic tragedi tragic
trail trailer train trait transact transfer transform transit translat transmit transpar transport trap trauma travel
treasur treat treatment tree tremend trend tri trial tribe tribut trigger trio trip triumph troop trophi troubl truck
true truli trust truth tune turmoil turn tweet twenti twice twin twist two type typic ultim unabl uncertain uncertainti
unclear uncomfort uncov under undergo undermin understand understood unexpect unfold unfortun uniform union uniqu unit
univers unknown unleash unless unlik unlimit unpreced unsuccess until unusu unveil up upcom updat upgrad upon upper
upset urban urg urgent us usag use user usual util utter valid valu valuabl van vari variabl variat varieti various
vast veget ventur venu veri version versus veteran via vibrant vice victim victori video view viewer villag violat
violenc violent viral virtual visibl vision visit visitor visual vital vocal voic volatil volum volunt vote voter vs
vulner wage wait wake walk wall want war warm warn warrant was wast watch water wave way we weak wealth wealthi weapon
wear weather web websit wed week weekday weekend weigh weight weird welcom well were west western what whatev wheel
when whenev where wherea whether whi which while white who whole whom whose wide wider widespread widow wild will
willing win wind window wine wing winter wire wisdom wish wit with withdraw within without woman wonder wood wooden
word work workplac workshop world worldwid worri wors worst worth worthi would wound wrap write wrong www yard year
yell yellow yes yet yield you young younger youngest your yourself youth zero zone
`;
